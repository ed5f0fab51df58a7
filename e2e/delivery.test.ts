import { expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import type { Submit, Transaction } from "./support/peppol/access-point";
import { dnsName, joinTestNetwork, seedApprovedCompany, unusedPeppolId } from "./support/peppol/network";
import { seedSender } from "./support/peppol/sender";
import { CREDIT_NOTE, INVOICE } from "./support/peppol/smp";
import { seedOwner } from "./support/seed";
import { startInstance } from "./support/site";
import { subscribe } from "./support/webhook-receiver";

const { dns, accessPoint, register } = await joinTestNetwork();
const sender = await seedSender();
const post = (body: string, path = "/send", headers = {}) => sender.call(path, { method: "POST", body, headers });
const reaches = (id: string, status: string) => expect.poll(async () => (await sender.read(id)).status).toBe(status);

test("an invoice is queued, handed over whole, delivered and announced", async () => {
  const receiver = await subscribe(sender.owner, sender.key);
  const to = register();
  const xml = sender.invoice(to, { attachmentBytes: 1_500_000, note: "Děkujeme" });
  const { status, body } = await post(xml);
  expect([status, body.status, body.error]).toEqual([201, "queued", null]);
  await reaches(body.id, "delivered");

  const [transaction, ...others] = accessPoint.sentTo(to);
  expect(others).toEqual([]);
  expect(transaction.body.equals(Buffer.from(xml))).toBe(true);
  expect(transaction.path).toEqual([
    `iso6523-actorid-upis::${sender.company.peppolId}`,
    `iso6523-actorid-upis::${to}`,
    `busdox-docid-qns::${INVOICE}`,
    "cenbii-procid-ubl::urn:fdc:peppol.eu:2017:poacc:billing:01:1.0",
    "CZ",
  ]);
  await expect.poll(receiver.events).toMatchObject([{ type: "document.delivered", data: { documentId: body.id } }]);
});

test("a draft leaves only when it is sent, and without the blank lines that a strict parser refuses", async () => {
  const to = register();
  const xml = sender.invoice(to, { type: "credit_note" });
  const { body: draft } = await post(`\r\n\n${xml}`, "");
  expect(await db().delivery.count({ where: { documentId: draft.id } })).toBe(0);
  expect((await post("", `/${draft.id}/send`)).body.status).toBe("queued");
  await reaches(draft.id, "delivered");
  expect(accessPoint.sentTo(to).map(({ body, path }) => [body.toString(), path[2]])).toEqual([
    [xml, `busdox-docid-qns::${CREDIT_NOTE}`],
  ]);
});

test("a recipient that is approved here gets it directly", async () => {
  const { peppolId } = await seedApprovedCompany(await seedOwner());
  expect((await sender.send(peppolId)).body.status).toBe("delivered");
  expect(accessPoint.sentTo(peppolId)).toEqual([]);
});

test("what cannot be delivered is refused with the reason, and nothing is stored", async () => {
  const before = await db().document.count();
  const unknown = register();
  dns.faults.set(dnsName(unknown), "SERVFAIL");
  const without = (element: string) => sender.invoice(register()).replace(new RegExp(`<cbc:${element}>.*`), "");
  const lonely = await startInstance({ ACCESS_POINT_URL: undefined });

  expect([
    await sender.send(unusedPeppolId()),
    await sender.send(register(undefined, [CREDIT_NOTE])),
    await sender.send(unknown),
    await post(without("CustomizationID")),
    await post(without("ProfileID")),
    await sender.send(register(), lonely.url),
  ]).toMatchObject([
    { status: 422, body: { code: "recipient_not_registered" } },
    { status: 422, body: { code: "document_type_not_accepted", detail: expect.stringContaining(INVOICE) } },
    { status: 503, body: { code: "lookup_unavailable" } },
    { status: 422, body: { code: "invalid_document", element: "cbc:CustomizationID" } },
    { status: 422, body: { code: "invalid_document", element: "cbc:ProfileID" } },
    { status: 422, body: { code: "no_access_point", detail: expect.stringContaining("no access point") } },
  ]);
  expect(await db().document.count()).toBe(before);
  await lonely.stop();
});

test("while the access point retries by itself the invoice stays queued, and is not submitted again", async () => {
  const to = register();
  accessPoint.scripts.set(to, [held({ status: "failed" })]);
  const { body } = await sender.send(to);
  const polls = () => accessPoint.statusRequests.filter((id) => id === accessPoint.sentTo(to)[0]?.instanceId).length;
  await expect.poll(polls).toBeGreaterThan(1);
  expect((await sender.read(body.id)).status).toBe("queued");
  Object.assign(accessPoint.sentTo(to)[0], { status: "sent", archived: true });
  await reaches(body.id, "delivered");
  expect(accessPoint.sentTo(to)).toHaveLength(1);
});

function held(state: Partial<Transaction>) {
  return ({ store, answer }: Submit) => {
    store(state);
    answer(422, { overallSuccess: false });
  };
}

const GONE = "The participant ID 'x' is not registered in the Peppol Network";

test.each<[string, (submit: Submit) => unknown, string, boolean, string]>([
  [
    "gives up",
    held({ status: "permanently_failed", errorDetails: "AS4 time-out\0" }),
    "delivery_failed",
    true,
    "AS4 time-out",
  ],
  [
    "finds the recipient gone",
    held({ status: "permanently_failed", errorDetails: GONE }),
    "recipient_not_registered",
    false,
    "no longer",
  ],
  ["rejects it later", held({ status: "rejected", errorDetails: "BR-01" }), "rejected_by_access_point", false, "BR-01"],
  [
    "hears that it was rejected",
    held({ status: "sent", mlsStatus: "received_re" }),
    "rejected_by_recipient",
    false,
    "rejected",
  ],
  [
    "finds it invalid",
    ({ answer }) => answer(422, "Failed to submit"),
    "rejected_by_access_point",
    false,
    "Failed to submit",
  ],
  [
    "cannot parse an ID",
    ({ answer }) => answer(400, "Failed to parse"),
    "rejected_by_access_point",
    false,
    "Failed to parse",
  ],
])(
  "when the access point %s, the failure says why and whether to try again",
  async (_, script, code, retryable, why) => {
    const receiver = await subscribe(sender.owner, sender.key);
    const to = register();
    accessPoint.scripts.set(to, [script]);
    const { body } = await sender.send(to);
    await reaches(body.id, "failed");
    expect((await sender.read(body.id)).error).toEqual({ code, retryable, message: expect.stringContaining(why) });
    await expect.poll(receiver.events).toMatchObject([{ type: "document.failed", data: { documentId: body.id } }]);
  },
);

test("two instances share forty deliveries, and each goes out once", async () => {
  const second = await startInstance();
  const to = register();
  const sent = await Promise.all(Array.from({ length: 40 }, (_, n) => sender.send(to, n % 2 ? second.url : undefined)));
  for (const { body } of sent) await reaches(body.id, "delivered");
  const instanceIds = accessPoint.sentTo(to).map(({ instanceId }) => instanceId);
  expect([instanceIds.length, new Set(instanceIds).size]).toEqual([40, 40]);
});
