const LONGEST_FRAME = 1024 * 1024;

/** A backup is a gzip stream of frames, each a 32-bit length and that many bytes. This one ends a table's rows. */
export const END: Buffer = frame(Buffer.alloc(0));

function frame(bytes: Buffer): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes.length);
  return Buffer.concat([length, bytes]);
}

export function jsonFrame(value: object): Buffer {
  return frame(Buffer.from(JSON.stringify(value)));
}

export async function* dataFrames(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const bytes of source) {
    for (let at = 0; at < bytes.length; at += LONGEST_FRAME) yield frame(bytes.subarray(at, at + LONGEST_FRAME));
  }
  yield END;
}

export interface FrameReader {
  json(): Promise<unknown>;
  data(): AsyncGenerator<Buffer>;
  /** Reads to the end, where gzip checks the sum of all that came before. */
  finish(): Promise<void>;
}

export function frameReader(source: AsyncIterable<Buffer>): FrameReader {
  const pieces = source[Symbol.asyncIterator]();
  let unread: Buffer = Buffer.alloc(0);

  async function take(length: number): Promise<Buffer> {
    while (unread.length < length) {
      const { done, value } = await pieces.next().catch(damaged);
      unread = done ? damaged() : Buffer.concat([unread, value]);
    }
    const taken = unread.subarray(0, length);
    unread = unread.subarray(length);
    return taken;
  }

  async function next(): Promise<Buffer> {
    const length = (await take(4)).readUInt32BE();
    return length > LONGEST_FRAME ? damaged() : take(length);
  }

  return {
    json: () =>
      next()
        .then((bytes) => JSON.parse(bytes.toString()) as unknown)
        .catch(damaged),
    async *data() {
      for (let bytes = await next(); bytes.length > 0; bytes = await next()) yield bytes;
    },
    async finish() {
      if (unread.length > 0 || !(await pieces.next().catch(damaged)).done) damaged();
    },
  };
}

export function damaged(): never {
  throw new Error("The file is not a Postern backup, or is damaged or cut short. Nothing was restored.");
}
