import { Duplex } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Frame } from "zmodem2";
import { collect } from "@/lib/mail/store/read-content";
import { rawLine } from "../testing/dial";
import { ACK, encodeBlock, EOT, NAK, sendXmodem, WANT_CRC, XmodemReceiver } from "./xmodem";
import { hexHeader } from "./zmodem-frames";
import { receiveZmodem } from "./zmodem-receive";
import { ZmodemSender } from "./zmodem-send";

/** Both ends share this process, so bytes always arrive before a timer fires, however slow the machine. */
const BRISK = { invite: 5, start: 50, reply: 40, quiet: 2, handover: 0 };

/** Two joined lines. Of what the first sends, the bytes at the offsets in `noise` are damaged. */
function joined(noise = []) {
  let sent = 0;
  const damage = (bytes) => bytes.map((byte) => (noise.includes(sent++) ? byte ^ 0x55 : byte));
  const end = (other, change) =>
    new Duplex({ read() {}, write: (bytes, _, done) => done(void ends[other].push(change(bytes))) });
  const ends = [end(1, damage), end(0, (bytes) => bytes)];
  // The first end sends, and leaves it to the receiver to speak first after a silence.
  return [rawLine(ends[0], { ...BRISK, reply: 500 }), rawLine(ends[1], BRISK)];
}

async function receiveXmodem(line) {
  const receiver = new XmodemReceiver(line);
  const bytes = await collect(receiver.blocks());
  receiver.finish();
  return bytes;
}

const patterned = (size, step) => Buffer.from(Array.from({ length: size }, (_, at) => at * step + (at >> 8)));
const content = (largest) =>
  fc.tuple(fc.integer({ min: 1, max: largest }), fc.nat(255)).map((args) => patterned(...args));

describe("XMODEM", () => {
  const [one, two] = [patterned(128, 3), patterned(128, 5)];

  test("carries any file over a noisy line, padded to 128 bytes", async () => {
    const noise = fc.array(fc.integer({ min: 1, max: 4000 }), { maxLength: 3 });
    const property = fc.asyncProperty(content(40_000), fc.boolean(), noise, async (file, long, offsets) => {
      const [near, far] = joined(offsets);
      const [bytes] = await Promise.all([receiveXmodem(far), sendXmodem(near, [file], long)]);
      expect(bytes.equals(Buffer.concat([file, Buffer.alloc(-file.length & 127, 0x1a)]))).toBe(true);
    });
    await fc.assert(property, { seed: 5, numRuns: 25 });
  });

  test("takes checksums, and a repeated block once", async () => {
    const [near, far] = joined();
    const receiving = receiveXmodem(far);
    while ((await near.byte()) !== NAK);
    for (const packet of [encodeBlock(1, one, false), encodeBlock(1, one, false), encodeBlock(2, two, false), [EOT]]) {
      near.write(packet);
      expect(await near.byte()).toBe(ACK);
    }
    expect(await receiving).toEqual(Buffer.concat([one, two]));
  });

  test.each([
    ["block 2 was left out", [encodeBlock(1, one, true), encodeBlock(3, two, true)]],
    ["YMODEM is not offered", [encodeBlock(0, one, true)]],
    ["cancelled at your end", [encodeBlock(1, one, true), Buffer.of(0x18, 0x18)]],
    ["block 2 did not arrive whole in 10 tries", [encodeBlock(1, one, true)]],
    ["did not start it", []],
  ])("stops receiving: %s", async (why, packets) => {
    const [near, far] = joined();
    near.write(Buffer.concat(packets));
    await expect(receiveXmodem(far)).rejects.toThrow(why);
  });

  test("sends short blocks with a checksum if asked, and gives up on a block after ten tries", async () => {
    const [near, far] = joined();
    far.write([WANT_CRC, NAK]);
    const sending = sendXmodem(near, [Buffer.alloc(2000, 1)], true).catch((error) => error.message);
    for (let tries = 0; tries < 10; tries++) {
      expect([...(await far.bytes(132))]).toEqual([1, 1, 254, ...Buffer.alloc(128, 1), 128]);
      far.write([NAK]);
    }
    expect(await sending).toContain("not accepted in 10 tries");
  });
});

describe("ZMODEM", () => {
  async function sendAll(line, files) {
    const sender = new ZmodemSender(line);
    await sender.start();
    const fates = [];
    for (const file of files) {
      fates.push(await sender.send({ filename: "é.dat", size: file.length, modified: new Date(0), bytes: [file] }));
    }
    await sender.finish();
    return fates;
  }

  async function receiveAll(line) {
    const files = [];
    for await (const { filename, size, bytes } of receiveZmodem(line))
      files.push([filename, size, await collect(bytes)]);
    return files;
  }

  test("carries any files over a noisy line", async () => {
    const noise = fc.array(fc.integer({ min: 30, max: 30_000 }), { maxLength: 4 });
    const property = fc.asyncProperty(fc.array(content(100_000), { maxLength: 2 }), noise, async (files, offsets) => {
      const [near, far] = joined(offsets);
      const [arrived, fates] = await Promise.all([receiveAll(far), sendAll(near, files)]);
      expect(fates).toEqual(files.map(() => "whole"));
      expect(arrived.map(([name, size, bytes], at) => [name, size, bytes.equals(files[at])])).toEqual(
        files.map((file) => ["é.dat", file.length, true]),
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 20 });
  });

  test("leaves nothing on the line of a sender that says goodbye twice", async () => {
    const [near, far] = joined();
    near.write(Buffer.concat([hexHeader(Frame.ZFIN), hexHeader(Frame.ZFIN), Buffer.from("OODIR")]));
    expect([await receiveAll(far), String(await far.bytes(3))]).toEqual([[], "DIR"]);
  });

  test.each([
    ["commands are not taken", hexHeader(Frame.ZCOMMAND)],
    ["cancelled at your end", Buffer.concat([hexHeader(Frame.ZRQINIT), Buffer.alloc(5, 0x18)])],
    ["no file was offered in 10 tries", hexHeader(Frame.ZRQINIT)],
  ])("stops receiving: %s", async (why, bytes) => {
    const [near, far] = joined();
    near.write(bytes);
    await expect(receiveAll(far)).rejects.toThrow(why);
  });
});
