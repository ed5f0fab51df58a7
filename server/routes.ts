import type { RouteModule } from "./http/mount";

/** The routes that programs call, served without passing through Next. Each key is the route's folder under app/. */
export const routes: Record<string, RouteModule> = {
  "/.well-known/jwks.json": await import("@/app/.well-known/jwks.json/route"),
  "/.well-known/oauth-authorization-server": await import("@/app/.well-known/oauth-authorization-server/route"),
  "/api/auth/authorize": await import("@/app/api/auth/authorize/route"),
  "/api/auth/introspect": await import("@/app/api/auth/introspect/route"),
  "/api/auth/renew": await import("@/app/api/auth/renew/route"),
  "/api/auth/revoke": await import("@/app/api/auth/revoke/route"),
  "/api/auth/token": await import("@/app/api/auth/token/route"),
  "/api/me": await import("@/app/api/me/route"),
  "/api/health": await import("@/app/api/health/route"),
};
