import fc from "fast-check";
import { expect, test } from "vitest";
import { invoiceXml } from "./support/invoice";
import { type Approval, newTrader } from "./support/trader";

const SCOPES = [
  "admin",
  "read_participant_info",
  "send_documents",
  "receive_documents",
  "receive_all_documents",
  "read_all_documents",
] as const;

// The model. Companies are numbered 0 to 3, and account n has 2n and 2n + 1. It shares no code with the product.

interface Token {
  account: number;
  client: number;
  scopes: string[];
  companies: number[];
  live: boolean;
  real: Approval;
}

interface Paper {
  id: string;
  company: number;
  /** The client that sent it; undefined for an incoming one. */
  client?: number;
  processed: boolean;
}

const has = (token: Token, ...scopes: string[]) => ["admin", ...scopes].some((scope) => token.scopes.includes(scope));

function sees(token: Token, paper: Paper): boolean {
  if (!token.companies.includes(paper.company)) return false;
  if (has(token, "read_all_documents")) return true;
  if (paper.client !== undefined) return paper.client === token.client && has(token, "send_documents");
  return has(token, "receive_all_documents") || (!paper.processed && has(token, "receive_documents"));
}

function statusOfMarking(token: Token, paper: Paper, processed: boolean): number {
  if (!token.live) return 401;
  if (!has(token, "receive_all_documents", ...(processed ? ["receive_documents"] : []))) return 403;
  if (paper.client !== undefined) return sees(token, paper) ? 409 : 404;
  return token.companies.includes(paper.company) ? 204 : 404;
}

const bit = fc.nat(1);
const pick = fc.nat(99);
const approval = fc.record({
  kind: fc.constant("approve"),
  account: bit,
  client: bit,
  scopes: fc.subarray([...SCOPES], { minLength: 1, maxLength: 3 }),
  chosen: fc.constantFrom<number[] | "all">([0], [1], [0, 1], "all"),
});
const step = fc.oneof(
  { weight: 2, arbitrary: approval },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("revoke"), token: pick }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("renew"), token: pick }) },
  { weight: 8, arbitrary: fc.record({ kind: fc.constant("send"), token: pick, from: fc.nat(2), to: fc.nat(3) }) },
  { weight: 8, arbitrary: fc.record({ kind: fc.constant("mark"), token: pick, paper: pick, processed: fc.boolean() }) },
);
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

async function play(steps: Step[], outcomes: Set<string>): Promise<void> {
  const accounts = await Promise.all([newTrader(2), newTrader(2)]);
  const clients = await Promise.all(accounts.map((account) => account.newApplication()));
  const companies = accounts.flatMap((account) => account.companies);
  const tokens: Token[] = [];
  const papers: Paper[] = [];

  async function take(step: Step): Promise<number | undefined> {
    if (step.kind === "approve") {
      const covered = (step.chosen === "all" ? [0, 1] : step.chosen).map((index) => 2 * step.account + index);
      const ids = step.chosen === "all" ? "all" : covered.map((index) => companies[index].id);
      const real = await accounts[step.account].approve(clients[step.client], step.scopes, ids);
      tokens.push({ ...step, companies: covered, live: true, real });
      return;
    }
    const token = tokens[step.token % tokens.length];
    if (step.kind === "revoke") {
      if (token.live) await accounts[token.account].disconnect(clients[token.client]);
      const ended = token.live ? tokens.filter((other) => other.account === token.account) : [];
      for (const other of ended) if (other.client === token.client) other.live = false;
    } else if (step.kind === "renew") {
      expect(await token.real.renew()).toBe(token.live);
    } else if (step.kind === "send") {
      const from = (2 * token.account + step.from) % 4;
      const xml = invoiceXml({ from: companies[from].peppolId, to: companies[step.to].peppolId });
      const { status, body } = await token.real.api("POST", "/api/documents/send", xml);
      const ifAllowed = token.companies.includes(from) ? 201 : 422;
      expect(status).toBe(!token.live ? 401 : has(token, "send_documents") ? ifAllowed : 403);
      if (status !== 201) return status;
      const inbox = await accounts[step.to >> 1].api("GET", "/api/documents?direction=incoming&limit=1");
      papers.push({ id: body.id, company: from, client: token.client, processed: false });
      papers.push({ id: inbox.body.items[0].id, company: step.to, processed: false });
      return status;
    } else if (papers.length > 0) {
      const paper = papers[step.paper % papers.length];
      const { status } = await token.real.api(
        step.processed ? "PUT" : "DELETE",
        `/api/documents/${paper.id}/processed`,
      );
      expect(status).toBe(statusOfMarking(token, paper, step.processed));
      if (status === 204) paper.processed = step.processed;
      return status;
    }
  }

  async function compare(token: Token, probed: Paper[]): Promise<void> {
    const refusal = !token.live ? 401 : has(token, ...SCOPES.slice(2)) ? undefined : 403;
    const { status, body } = await token.real.api("GET", "/api/documents?limit=200");
    expect(status).toBe(refusal ?? 200);
    const visible = papers.filter((paper) => !refusal && sees(token, paper)).map(({ id }) => id);
    expect((body.items ?? []).map(({ id }: Paper) => id).sort()).toEqual(visible.sort());
    for (const { id } of probed) {
      const { status } = await token.real.api("GET", `/api/documents/${id}`);
      expect(status).toBe(refusal ?? (visible.includes(id) ? 200 : 404));
    }
  }

  for (const step of steps) {
    outcomes.add(`${step.kind} ${await take(step)}`);
    await Promise.all(tokens.map((token) => compare(token, [])));
  }
  await Promise.all(tokens.map((token) => compare(token, papers)));
}

test("after any sequence of steps, each token sees what the scope table says", { timeout: 300_000 }, async () => {
  const outcomes = new Set<string>();
  const openings = fc.array(approval, { minLength: 4, maxLength: 5 });
  const rest = fc.array(step, { minLength: 25, maxLength: 35 });
  const property = fc.asyncProperty(openings, rest, (first, then) => play([...first, ...then], outcomes));
  await fc.assert(property, { seed: 9700, numRuns: 12, endOnFailure: true });

  // Guards against a seed whose sequences never get anywhere.
  const reached = ["send 201", "send 401", "send 403", "send 422", "mark 204", "mark 403", "mark 404"];
  expect([...outcomes]).toEqual(expect.arrayContaining(reached));
});
