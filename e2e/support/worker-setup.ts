import { afterAll, inject } from "vitest";
import { closeDatabase } from "@/lib/platform/database";
import { stopAll } from "./server-process";

// The shared site's settings, so that a test can seed its database by calling lib.
Object.assign(process.env, inject("site"), { LOG_LEVEL: "warn" });

afterAll(async () => {
  await stopAll();
  await closeDatabase();
});
