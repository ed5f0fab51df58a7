import { existsSync } from "node:fs";
import { runCommand } from "./commands/table";

try {
  if (existsSync(".env")) process.loadEnvFile(".env");
  await runCommand(process.argv.slice(2));
  exit(0);
} catch (error) {
  const { message, code } = error as NodeJS.ErrnoException;
  console.error(
    process.env.LOG_LEVEL === "debug" ? error : `postern: ${(message || `${code}`).replace(/\s*\n\s*/g, " ")}`,
  );
  exit(1);
}

/** Next keeps timers running, so the process would not end by itself. Output still on its way to a pipe goes first. */
function exit(code: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(code)));
}
