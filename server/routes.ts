// Imported statically: each `import()` would split the bundle further, and so lengthen the start.
import * as jwks from "@/app/.well-known/jwks.json/route";
import * as serverMetadata from "@/app/.well-known/oauth-authorization-server/route";
import * as resourceMetadata from "@/app/.well-known/oauth-protected-resource/api/route";
import * as authorize from "@/app/api/auth/authorize/route";
import * as device from "@/app/api/auth/device/route";
import * as introspect from "@/app/api/auth/introspect/route";
import * as par from "@/app/api/auth/par/route";
import * as renew from "@/app/api/auth/renew/route";
import * as revoke from "@/app/api/auth/revoke/route";
import * as token from "@/app/api/auth/token/route";
import * as documents from "@/app/api/documents/route";
import * as send from "@/app/api/documents/send/route";
import * as validate from "@/app/api/documents/validate/route";
import * as document from "@/app/api/documents/[id]/route";
import * as attachment from "@/app/api/documents/[id]/attachments/[attachmentId]/route";
import * as documentJson from "@/app/api/documents/[id]/json/route";
import * as processed from "@/app/api/documents/[id]/processed/route";
import * as sendDraft from "@/app/api/documents/[id]/send/route";
import * as documentXml from "@/app/api/documents/[id]/xml/route";
import * as openApi from "@/app/api/openapi.json/route";
import * as participants from "@/app/api/participants/route";
import * as participant from "@/app/api/participants/[id]/route";
import * as me from "@/app/api/me/route";
import * as health from "@/app/api/health/route";
import * as inbound from "@/app/api/inbound/route";
import * as lookup from "@/app/api/lookup/route";
import type { RouteModule } from "./http/mount";

/** The routes that programs call, served without passing through Next. Each key is the route's folder under app/. */
export const routes: Record<string, RouteModule> = {
  "/.well-known/jwks.json": jwks,
  "/.well-known/oauth-authorization-server": serverMetadata,
  "/.well-known/oauth-protected-resource/api": resourceMetadata,
  "/api/auth/authorize": authorize,
  "/api/auth/device": device,
  "/api/auth/introspect": introspect,
  "/api/auth/par": par,
  "/api/auth/renew": renew,
  "/api/auth/revoke": revoke,
  "/api/auth/token": token,
  "/api/documents": documents,
  "/api/documents/send": send,
  "/api/documents/validate": validate,
  "/api/documents/[id]": document,
  "/api/documents/[id]/attachments/[attachmentId]": attachment,
  "/api/documents/[id]/json": documentJson,
  "/api/documents/[id]/processed": processed,
  "/api/documents/[id]/send": sendDraft,
  "/api/documents/[id]/xml": documentXml,
  "/api/openapi.json": openApi,
  "/api/participants": participants,
  "/api/participants/[id]": participant,
  "/api/me": me,
  "/api/health": health,
  "/api/inbound": inbound,
  "/api/lookup": lookup,
};
