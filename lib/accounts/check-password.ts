import { randomUUID } from "node:crypto";
import { type Limit, rateLimit, refundRateLimit } from "@/lib/http/rate-limit";
import { db } from "@/lib/platform/database";
import { Refusal } from "@/lib/platform/refusal";
import { seal, unseal } from "@/lib/platform/secrets";
import { emailAddress, normaliseEmail } from "./email";
import { passwordMatches } from "./password";
import { startSignIn } from "./sign-ins";

export const GUESSES: Limit = { name: "sign-in", requests: 10, seconds: 900 };
const GUESSES_FROM_ADDRESS: Limit = { name: "sign-in-address", requests: 100, seconds: 900 };

interface Attempt {
  email: string;
  password: string;
  address: string;
  /** What deviceToken gave this browser when it last signed in. */
  device: string;
}

/** Proof that a browser has once known this person's password. */
export function deviceToken(email: string): Promise<string> {
  return seal(`device ${normaliseEmail(email)} ${randomUUID()}`);
}

/** Starts a sign-in and returns its id, or refuses. Only failures use up the limits. */
export async function signInWithPassword(attempt: Attempt): Promise<string> {
  const email = emailAddress.safeParse(attempt.email).data ?? "";
  const counters = await countersFor(email, attempt);
  for (const [limit, ...keys] of counters) await rateLimit(limit, ...keys);

  const person = await db().person.findUnique({ where: { email } });
  if (!(await passwordMatches(person?.passwordHash, attempt.password)) || !person) throw wrongCredentials();
  for (const [limit, ...keys] of counters) await refundRateLimit(limit, ...keys);

  return db().$transaction(async (tx) => {
    // A change of password that commits meanwhile must either stop this sign-in or see it and end it.
    const unchanged = await tx.$queryRaw<unknown[]>`
      SELECT 1 FROM people WHERE id = ${person.id} AND "passwordHash" = ${person.passwordHash} FOR SHARE`;
    if (unchanged.length === 0) throw wrongCredentials();
    return startSignIn(tx, person.id);
  });
}

/** No counter is the e-mail's alone, and a known browser has its own, so a stranger cannot use up the owner's. */
async function countersFor(email: string, { address, device }: Attempt): Promise<[Limit, ...string[]][]> {
  const known = await unseal(device).catch(() => "");
  if (known.startsWith(`device ${email} `)) return [[GUESSES, known]];
  return [
    [GUESSES, email, address],
    [GUESSES_FROM_ADDRESS, address],
  ];
}

function wrongCredentials(): Refusal {
  return new Refusal(401, "wrong_credentials", "The e-mail address or the password is not right.");
}
