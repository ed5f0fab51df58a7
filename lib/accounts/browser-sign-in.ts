import { cookies } from "next/headers";
import { settings } from "@/lib/platform/settings";
import { deviceToken } from "./check-password";
import { SignInFailure, signIn, signOut } from "./next-auth";

const DEVICE_COOKIE = "postern.device";
const YEAR_SECONDS = 365 * 86_400;

export async function setLastingCookie(name: string, value: string): Promise<void> {
  const secure = settings().appUrl.startsWith("https:");
  (await cookies()).set(name, value, { httpOnly: true, sameSite: "lax", secure, maxAge: YEAR_SECONDS });
}

export async function signInBrowser(email = "", password = ""): Promise<void> {
  await signInAs(email, password, (await cookies()).get(DEVICE_COOKIE)?.value ?? "");
}

/** For someone who has just chosen the password, whom earlier guesses at it must not hold up. */
export async function admitBrowser(email: string, password = ""): Promise<void> {
  await signInAs(email, password, await deviceToken(email));
}

async function signInAs(email: string, password: string, device: string): Promise<void> {
  try {
    await signIn("credentials", { email, password, device, redirect: false });
  } catch (error) {
    throw error instanceof SignInFailure ? error.reason : error;
  }
  await setLastingCookie(DEVICE_COOKIE, await deviceToken(email));
}

export async function signOutBrowser(): Promise<void> {
  await signOut({ redirect: false });
}
