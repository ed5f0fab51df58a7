import { parseArgs } from "node:util";
import { version } from "@/package.json";
import { type Command, COMMANDS, type Flags } from "./table";

export async function runCommand(args: string[]): Promise<void> {
  if (["--version", "-v"].includes(args[0] ?? "")) return console.log(version);
  if (args.length === 0 || args[0] === "help" || args.includes("--help") || args.includes("-h")) {
    return console.log(help());
  }

  const command = COMMANDS.find((each) => nameOf(each).every((word, at) => args[at] === word));
  if (!command) throw new Error(`There is no command "${args.slice(0, 2).join(" ")}". See \`postern --help\`.`);
  const { operands, flags } = readArguments(command, args.slice(nameOf(command).length));
  await command.run(operands, flags);
}

function nameOf({ usage }: Command): string[] {
  return usage.replace(/ [<[].*/, "").split(" ");
}

function readArguments({ usage }: Command, args: string[]): { operands: string[]; flags: Flags } {
  const options: Record<string, { type: "string" | "boolean" }> = {};
  for (const [, name = "", value] of usage.matchAll(/\[--([\w-]+)( <\w+>)?]/g)) {
    options[name] = { type: value ? "string" : "boolean" };
  }
  const operands = usage.replace(/\[--.*?]/g, "");
  const most = operands.split("<").length - 1;
  const least = most - (operands.split("[<").length - 1);

  try {
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.length < least) throw new Error("An argument is missing");
    if (positionals.length > most) throw new Error(`"${positionals[most]}" is one argument too many`);
    return {
      operands: positionals,
      flags: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)])),
    };
  } catch (cause) {
    throw new Error(`${(cause as Error).message.split(". ")[0]}. Usage: postern ${usage}`, { cause });
  }
}

function help(): string {
  return [
    `Postern ${version}: the developer portal and OAuth 2.0 server of a Peppol e-invoicing service.`,
    "",
    "Usage: postern <command>",
    "",
    ...COMMANDS.map(({ usage, summary }) => `  ${usage}\n      ${summary}`),
    "  --help, --version",
    "",
    "Settings come from the environment and from .env: PORT, APP_URL, DATA_DIR, DATABASE_URL and more.",
    "docs/settings.md lists them all.",
  ].join("\n");
}
