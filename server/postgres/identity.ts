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

/** initdb needs a user with a name, and this is the one that every system has. */
const NOBODY = 65534;

/** In a user namespace root has another name and keeps its files, so a private parent folder is no obstacle. */
const IN_USER_NAMESPACE = ["unshare", "--user", `--map-user=${NOBODY}`, `--map-group=${NOBODY}`];

/** Containers forbid user namespaces. This is nobody, left with the one capability that passes a private folder. */
const PAST_PRIVATE_FOLDERS = [
  ...["setpriv", `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups", "--securebits=+no_setuid_fixup"],
  ...["--inh-caps=-all,+dac_override", "--ambient-caps=-all,+dac_override"],
];

export function postgresIdentity(dataDir: string): Identity {
  const bin = postgresBinaries();
  const direct: Identity["command"] = (program, args) => [join(bin, program), args];
  if (process.getuid?.() !== 0) return { command: direct, user: {}, adopt: () => {} };

  function asUser(uid: number, gid: number): Identity {
    return { command: direct, user: { uid, gid }, adopt: (path) => giveTo(path, uid, gid) };
  }

  function through([wrapper = "", ...flags]: string[], owner: number): Identity | undefined {
    const command: Identity["command"] = (program, args) => [wrapper, [...flags, join(bin, program), ...args]];
    if (spawnSync(...command("postgres", ["--version"])).status !== 0) return undefined;
    return { command, user: {}, adopt: (path) => giveTo(path, owner, owner) };
  }

  function asNobody(): Identity | undefined {
    // Lets others pass through our own folder, not list it. Each file in it is private by itself.
    chmodSync(dataDir, (folder.mode & 0o777) | 0o011);
    const reach = spawnSync("test", ["-x", dataDir, "-a", "-x", join(bin, "postgres")], { uid: NOBODY, gid: NOBODY });
    return reach.status === 0 ? asUser(NOBODY, NOBODY) : undefined;
  }

  // Root running a command on a user's folder must leave it that user's.
  const folder = statSync(dataDir);
  if (folder.uid !== 0) return asUser(folder.uid, folder.gid);

  const identity = through(IN_USER_NAMESPACE, 0) ?? asNobody() ?? through(PAST_PRIVATE_FOLDERS, NOBODY);
  if (identity) return identity;
  throw new Error(
    `PostgreSQL cannot run as root, and no other user can reach both ${dataDir} and ${bin}. ` +
      "Run Postern as an ordinary user, move it out of the private folder, or set DATABASE_URL.",
  );
}

function giveTo(folder: string, uid: number, gid: number): void {
  if (statSync(folder).uid !== uid) spawnSync("chown", ["-R", `${uid}:${gid}`, folder]);
}
