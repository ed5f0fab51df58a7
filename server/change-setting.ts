import { settings } from "@/lib/platform/settings";
import { takeShared } from "@/lib/platform/shared";

/** For what start-up finds out after the settings were first read. */
export function changeSetting(name: string, value: string): void {
  process.env[name] = value;
  takeShared("settings");
  settings();
}
