import { execFileSync } from "node:child_process";

/** A new key and a self-signed certificate for localhost, in one PEM text. */
export function localhostCertificate() {
  const command =
    "openssl req -x509 -newkey rsa:2048 -nodes -keyout - -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  return execFileSync("sh", ["-c", command], { stdio: "pipe" });
}
