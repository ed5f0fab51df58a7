/** Node's socket errors, PostgreSQL's connection, resource and shutdown classes, and Prisma's names for the same. */
const CODES =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|08\w{3}|53\d{3}|57P0\d|25006|P100[128]|P1017|P2024|P2028|P2037)$/;

/** `pg` gives these no code. */
const MESSAGES =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error|Client was closed|Query read timeout|database .* is not currently accepting connections)/;

const KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;

/** Whether an error means that the database cannot be reached just now, so that the same request may work later. */
export function isDatabaseAway(error: unknown, depth = 0): boolean {
  if (typeof error !== "object" || error === null || depth > 5) return false;
  const { code, originalCode, kind, message, cause, meta, driverAdapterError } = error as Record<string, unknown>;
  return (
    CODES.test(String(code)) ||
    CODES.test(String(originalCode)) ||
    KINDS.test(String(kind)) ||
    MESSAGES.test(String(message)) ||
    [cause, meta, driverAdapterError].some((inner) => isDatabaseAway(inner, depth + 1))
  );
}
