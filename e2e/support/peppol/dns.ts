import { createSocket } from "node:dgram";
import { once } from "node:events";
import packet from "dns-packet";

const RESPONSE_CODES = { NODATA: 0, SERVFAIL: 2, NXDOMAIN: 3, REFUSED: 5 };

export type DnsFault = keyof typeof RESPONSE_CODES | "SILENCE";
export type DnsStandIn = Awaited<ReturnType<typeof startDns>>;

/** A name server that answers from its own maps and forwards nothing. */
export async function startDns() {
  const smps = new Map<string, string>();
  const addresses = new Map<string, string[]>();
  const faults = new Map<string, DnsFault>();
  const questions: { name: string; type: string }[] = [];

  function records(name: string, type: string) {
    if (type === "A") return (addresses.get(name) ?? []).map((data) => ({ name, type, data }));
    if (type !== "NAPTR" || !smps.has(name)) return [];
    const regexp = `!.*!${smps.get(name)}!`;
    return [
      { name, type, data: { order: 100, preference: 10, flags: "U", services: "Meta:SMP", regexp, replacement: "." } },
    ];
  }

  const socket = createSocket("udp4").on("message", (message, peer) => {
    const query = packet.decode(message);
    const { name, type } = query.questions[0];
    questions.push({ name, type });
    const fault = faults.get(name) ?? (smps.has(name) || addresses.has(name) ? undefined : "NXDOMAIN");
    if (fault === "SILENCE") return;
    const flags = packet.RECURSION_DESIRED | packet.RECURSION_AVAILABLE | (fault ? RESPONSE_CODES[fault] : 0);
    const answers = fault ? [] : records(name, type);
    const answer = packet.encode({ type: "response", id: query.id, flags, questions: query.questions, answers });
    socket.send(answer, peer.port, peer.address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");

  return {
    address: `127.0.0.1:${socket.address().port}`,
    smps,
    addresses,
    faults,
    questions,
    stop: () => new Promise<void>((resolve) => socket.close(resolve)),
  };
}
