import { log } from "./log";
import { shared } from "./shared";

/**
 * Work that waits on other people's servers. A job only wakes it, so it never occupies a job worker, and a row's
 * own lease, not a job's lock, says when another process may take over after a crash.
 */
export interface Lanes<Item> {
  name: string;
  /** How many items one process works on at once. */
  width: number;
  /** Leases the next item that is due. */
  claim(): Promise<Item | undefined>;
  work(item: Item): Promise<void>;
}

const PATIENCE_MS = 5000;

const state = () => shared("lanes", () => ({ closed: false, busy: new Map<string, Set<Promise<unknown>>>() }));

/** Starts on whatever is due, and returns without waiting for it. */
export function wakeLanes<Item>(lanes: Lanes<Item>): void {
  const { closed, busy } = state();
  const running = busy.get(lanes.name) ?? new Set();
  if (closed || running.size >= lanes.width) return;
  const lane = runOne(lanes).then((worked) => {
    running.delete(lane);
    if (worked) wakeLanes(lanes);
  });
  busy.set(lanes.name, running.add(lane));
}

async function runOne<Item>(lanes: Lanes<Item>): Promise<boolean> {
  let item: Item | undefined;
  try {
    item = await lanes.claim();
    if (item === undefined) return false;
    wakeLanes(lanes);
    await lanes.work(item);
  } catch (error) {
    log().error({ err: error, lanes: lanes.name }, "background work failed, and will be taken up again");
  }
  return item !== undefined;
}

/** Takes no more work, and waits a little for what is in hand. Leases cover whatever is cut short. */
export async function closeLanes(): Promise<void> {
  state().closed = true;
  const finished = Promise.all([...state().busy.values()].flatMap((running) => [...running]));
  await Promise.race([finished, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS).unref())]);
}
