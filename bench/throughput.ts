import { contests } from "./contests";
import { median, residentMb, round } from "./figures";
import { type Round, runLoad } from "./load";
import type { Stage } from "./stage";

const ROUNDS = 5;
const ROUND_SECONDS = 5;
const SOAK_MINUTES = 5;

/** Medians over alternating rounds, after one that warms both servers up. */
export async function measureThroughput(stage: Stage): Promise<object[]> {
  const rows = [];
  for (const contest of await contests(stage)) {
    const rounds: Record<"postern" | "peer", Round[]> = { postern: [], peer: [] };
    for (let number = 0; number <= ROUNDS; number++) {
      for (const side of number % 2 ? (["postern", "peer"] as const) : (["peer", "postern"] as const)) {
        const result = await runLoad(await contest[side](), ROUND_SECONDS);
        if (number > 0) rounds[side].push(result);
      }
    }
    const of = (side: Round[], figure: keyof Round): number => median(side.map((each) => each[figure]));
    const ratio = of(rounds.postern, "perSecond") / of(rounds.peer, "perSecond");
    rows.push({
      work: contest.name,
      "Postern/s": round(of(rounds.postern, "perSecond")),
      "p99 ms": of(rounds.postern, "p99Ms"),
      "peer/s": round(of(rounds.peer, "perSecond")),
      "peer p99 ms": of(rounds.peer, "p99Ms"),
      ratio: round(ratio, 2),
      target: contest.target,
      met: ratio >= contest.target,
    });
  }
  return rows;
}

/** Resident memory after each minute of the three loads in turn, with the pages loaded too. */
export async function measureMemory(stage: Stage): Promise<object[]> {
  const all = await contests(stage);
  for (const page of ["/", "/sign-in", "/docs"]) await (await fetch(stage.url + page)).text();
  const rows = [{ minute: 0, residentMb: round(await residentMb(stage.pid)) }];
  for (let minute = 1; minute <= SOAK_MINUTES; minute++) {
    for (const contest of all) await runLoad(await contest.postern(), 60 / all.length);
    rows.push({ minute, residentMb: round(await residentMb(stage.pid)) });
  }
  return rows;
}
