import { pino, type Logger } from "pino";
import { settings } from "./settings";
import { shared } from "./shared";

export function log(): Logger {
  return shared("log", () => pino({ level: settings().logLevel }));
}
