import type { IncomingMessage } from "node:http";
import { SECOND } from "@/lib/platform/clock";

const PATIENCE_MS = 30 * SECOND;

/**
 * Throws away, for a while, what is left of a body that was answered early. Browsers and many HTTP libraries read no
 * answer until they have sent everything, and would otherwise hang or report a reset in place of the refusal.
 */
export function discardUnreadBody(request: IncomingMessage): void {
  if (request.complete || request.destroyed) return;
  const timer = setTimeout(() => request.complete || request.socket.destroy(), PATIENCE_MS).unref();
  request.once("close", () => clearTimeout(timer));
  request.removeAllListeners("data").removeAllListeners("readable").resume();
}
