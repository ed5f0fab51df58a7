import { spawnSync } from "node:child_process";
import { chmodSync, statSync } from "node:fs";
import { join } from "node:path";
import { postgresBinaries } from "./binaries";

/** Who PostgreSQL runs as. It refuses to be root. */
export interface Identity {
  /** The command line that runs one of PostgreSQL's programs. */
  command(program: string, args: string[]): [string, string[]];
  /** For `spawn`. */
  user: { uid?: number; gid?: number };
  /** Gives PostgreSQL a folder of ours. */
  adopt(folder: string): void;
}

const NOBODY = 65534;
const USER_NAMESPACE = ["--user", "--map-user=1000", "--map-group=1000"];

export function postgresIdentity(dataDir: string): Identity {
  const bin = postgresBinaries();
  const direct: Identity["command"] = (program, args) => [join(bin, program), args];
  if (process.getuid?.() !== 0) return { command: direct, user: {}, adopt: () => {} };

  const folder = statSync(dataDir);
  if (folder.uid !== 0) return runningAs(folder.uid, folder.gid, direct);

  // In a user namespace root has another name and keeps its files, so a private parent folder is no obstacle.
  if (spawnSync("unshare", [...USER_NAMESPACE, join(bin, "postgres"), "--version"]).status === 0) {
    return {
      command: (program, args) => ["unshare", [...USER_NAMESPACE, join(bin, program), ...args]],
      user: {},
      adopt: (path) => giveTo(path, 0, 0),
    };
  }

  // Lets others pass through, not list; each file in it is private by itself.
  chmodSync(dataDir, (folder.mode & 0o777) | 0o011);
  if (
    spawnSync("test", ["-x", dataDir, "-a", "-x", join(bin, "postgres")], { uid: NOBODY, gid: NOBODY }).status === 0
  ) {
    return runningAs(NOBODY, NOBODY, direct);
  }
  throw new Error(
    `PostgreSQL cannot run as root, and no other user can reach both ${dataDir} and ${bin}. ` +
      "Run Postern as an ordinary user, move it out of the private folder, or set DATABASE_URL.",
  );
}

function runningAs(uid: number, gid: number, command: Identity["command"]): Identity {
  return { command, user: { uid, gid }, adopt: (path) => giveTo(path, uid, gid) };
}

function giveTo(folder: string, uid: number, gid: number): void {
  if (statSync(folder).uid !== uid) spawnSync("chown", ["-R", `${uid}:${gid}`, folder]);
}
