import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Limit, rateLimit } from "@/lib/http/rate-limit";
import { now } from "@/lib/platform/clock";
import { db, type Transaction } from "@/lib/platform/database";
import type { Account, Person } from "@/lib/platform/generated/client";
import { newId } from "@/lib/platform/ids";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { text } from "@/lib/platform/text";
import type { Actor } from "./actor";
import { recordAudit } from "./audit";
import { emailAddress } from "./email";
import { hashPassword, newPassword } from "./password";

export const SIGN_UPS: Limit = { name: "sign-up", requests: 60, seconds: 3600 };

const newcomer = z.object({
  email: emailAddress,
  password: newPassword,
  name: text(100).optional(),
  accountName: text(100).optional(),
});

type Newcomer = Partial<z.input<typeof newcomer>>;

export interface Owner {
  person: Person;
  account: Account;
  actor: Actor;
}

export function assertSignUpOpen(): void {
  if (settings().signUp === "open") return;
  throw new Refusal(403, "sign_up_closed", "Sign-up is by invitation. Ask an owner of the account to invite you.");
}

/** Open sign-up from the browser. */
export async function signUp(input: Newcomer, address: string): Promise<Owner> {
  assertSignUpOpen();
  await rateLimit(SIGN_UPS, address);
  return createOwner(input);
}

/** A new person with an account of their own. */
export async function createOwner(input: Newcomer): Promise<Owner> {
  const { person, accountName } = await preparePerson(input);
  return db().$transaction(async (tx) => {
    await insertPerson(tx, person);
    const account = await openAccount(tx, person, accountName || person.name);
    return {
      person,
      account,
      actor: { accountId: account.id, personId: person.id, email: person.email, role: "owner" },
    };
  });
}

/** Checks the input and hashes the password, which is too slow to do inside a transaction. */
export async function preparePerson(input: Newcomer): Promise<{ person: Person; accountName?: string }> {
  const { email, password, name, accountName } = newcomer.parse(input);
  const person = {
    id: newId("per"),
    email,
    name: name || email.slice(0, email.indexOf("@")),
    passwordHash: await hashPassword(password),
    locale: null,
    createdAt: now(),
  };
  return { person, accountName };
}

export async function insertPerson(tx: Transaction, person: Person): Promise<void> {
  const { count } = await tx.person.createMany({ data: person, skipDuplicates: true });
  if (count === 0) {
    throw new Refusal(409, "email_taken", "Someone has already signed up with this e-mail address.", {
      field: "email",
    });
  }
}

export async function openAccount(
  tx: Transaction,
  owner: Pick<Person, "id" | "email">,
  name: string,
): Promise<Account> {
  const createdAt = now();
  const account = await tx.account.create({
    data: {
      id: newId("acc"),
      name,
      affiliateId: randomUUID(),
      createdAt,
      memberships: { create: { personId: owner.id, role: "owner", createdAt } },
    },
  });
  await recordAudit(tx, { accountId: account.id, email: owner.email }, "account.created", name);
  return account;
}
