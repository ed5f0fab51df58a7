import { text } from "node:stream/consumers";
import { createOwner } from "@/lib/accounts/sign-up";
import { settings } from "@/lib/platform/settings";
import { withDatabase } from "../database-access";
import { randomPassword } from "../random-password";
import { setUpIfEmpty } from "../set-up";

interface OwnerDetails {
  name?: string;
  accountName?: string;
}

export async function addOwner(email: string, details: OwnerDetails, fromStdin: boolean): Promise<void> {
  const password = await choosePassword(fromStdin);
  const { person, account } = await withDatabase(setUpIfEmpty, () => createOwner({ email, password, ...details }), {
    create: true,
  });
  console.log(`Created the account "${account.name}", owned by ${person.email}.`);
  if (!fromStdin) console.log(`Password: ${password}`);
  console.log(`Sign in at ${settings().appUrl}/sign-in`);
}

/** Never an argument, which other users and the shell's history would see. */
async function choosePassword(fromStdin: boolean): Promise<string> {
  return fromStdin ? (await text(process.stdin)).replace(/\r?\n$/, "") : randomPassword();
}
