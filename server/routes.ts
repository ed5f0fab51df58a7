import type { RouteModule } from "./http/mount";

/** The routes that programs call, served without passing through Next. Each key is the route's folder under app/. */
export const routes: Record<string, RouteModule> = {
  "/api/health": await import("@/app/api/health/route"),
};
