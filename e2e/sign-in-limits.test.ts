import { afterAll, beforeAll, test } from "vitest";
import { expect, newPage } from "./support/browser";
import { startMailbox } from "./support/mailbox";
import { newCredentials, seedOwner } from "./support/seed";
import { callAction } from "./support/server-action";
import { type Credentials, postCredentials, signIn } from "./support/sign-in";
import { type Server, startInstance, startOwnSite } from "./support/site";

const mailbox = await startMailbox();
let instances: Server[];

beforeAll(async () => {
  const first = await startOwnSite({ RATE_LIMITS: "on", TRUST_PROXY: "1", SMTP_URL: mailbox.url });
  instances = [first, await startInstance()];
});
afterAll(() => mailbox.close());

const from = (address: string, turn = 0) => ({
  origin: instances[turn % 2]?.url,
  headers: { "x-forwarded-for": address },
});

async function outcome(credentials: Credentials, { origin, headers }: ReturnType<typeof from>) {
  const response = await postCredentials(credentials, origin, headers);
  return new URL(response.headers.get("location") ?? "").searchParams.get("code") ?? "signed in";
}

async function guess(email: string, address: string, times: number) {
  const guesses = Array.from({ length: times }, (_, turn) =>
    outcome({ email, password: "a guess" }, from(address, turn)),
  );
  return Promise.all(guesses);
}

test("ten guesses are allowed across instances, and the owner elsewhere is not held up", async () => {
  const owner = await seedOwner();
  const outcomes = await guess(owner.email, "192.0.2.1", 14);
  expect(outcomes.filter((code) => code === "wrong_credentials")).toHaveLength(10);
  expect(outcomes.filter((code) => code === "rate_limited")).toHaveLength(4);

  const { email, password } = owner;
  const byForm = await callAction("sign-in/actions.ts#signIn", "", { email, password }, from("192.0.2.1"));
  expect(byForm.message).toMatch(/^Too many attempts\. Try again in \d+ seconds\.$/);
  expect(await outcome(owner, from("192.0.2.2"))).toBe("signed in");
});

test("the owner's own browser gets in even from the guesser's address", async () => {
  const owner = await seedOwner();
  const page = await newPage({ extraHTTPHeaders: from("192.0.2.3").headers });
  await page.goto("/sign-in");
  await signIn(page, owner);
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.waitForURL("/sign-in");

  expect(await guess(owner.email, "192.0.2.3", 11)).toContain("rate_limited");
  await signIn(page, owner);
  await expect(page.getByRole("heading", { name: owner.account.name })).toBeVisible();
});

test("signing in rightly uses nothing up", async () => {
  const owner = await seedOwner();
  for (let turn = 0; turn < 12; turn++) expect(await outcome(owner, from("192.0.2.4", turn))).toBe("signed in");
});

test.each([
  ["sign-up", "#register", 60, () => ({ ...newCredentials(), password: "short" })],
  ["password reset", "#sendResetLink", 20, newCredentials],
])("%s is limited by address, across instances", async (_, action, limit, fields) => {
  const limited = async (address: string, turn: number) =>
    (await callAction(action, "", fields(), from(address, turn))).message?.startsWith("Too many attempts");
  for (let turn = 0; turn < limit; turn++) expect(await limited("192.0.2.5", turn)).toBe(false);
  expect(await limited("192.0.2.5", 0)).toBe(true);
  expect(await limited("192.0.2.6", 0)).toBe(false);
});
