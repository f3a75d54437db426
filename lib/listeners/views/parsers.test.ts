import fc from "fast-check";
import { expect, test } from "vitest";
import { collect } from "@/lib/mail/store/read-content";
import { replyOf } from "../ftp/control";
import { packetsIn, payloadOf, withLength } from "../sftp/packets";
import { Reader } from "../sftp/reader";
import { Writer } from "../sftp/writer";
import { placeOf } from "./dialect/place";
import { enteredRoute, readRoute, spellRoute } from "./dialect/route";
import { readSite } from "./dialect/site";

const SEEDED = { seed: 5, numRuns: 200 };
const names = {
  isSender: (code) => ["SHOP", "KIOSK"].includes(code),
  isMailbox: (code) => ["SHOP", "KIOSK", "MILL"].includes(code),
};
const words = [
  "shop",
  "kiosk",
  "mill",
  "fromdata",
  "orders",
  ".",
  "..",
  "",
  "keeplf",
  "striplf",
  "lrecl=80",
  "lrecl=0",
  "sid=mill",
  "sn",
  "f=a*",
  "constructor",
];
const typed = (joint) =>
  fc
    .array(fc.oneof({ arbitrary: fc.constantFrom(...words), weight: 9 }, fc.string()), { maxLength: 7 })
    .map((parts) => parts.join(joint));

/** Undefined for a refusal. Any other error fails the test. */
function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (error.name !== "Refusal") throw error;
  }
}

test("whatever is typed is read or refused, and never names a sender that is not allowed", () => {
  fc.assert(
    fc.property(typed("/"), typed(","), (path, site) => {
      attempt(() => placeOf(path));
      const senders = [
        attempt(() => readRoute(path, names))?.sender,
        attempt(() => readSite(site, names))?.route.sender,
      ];
      expect(senders.every((sender) => sender === undefined || names.isSender(sender))).toBe(true);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("a route spelt in full reads back the same, and whatever follows it is a new one", () => {
  const route = fc.record({
    sender: fc.constantFrom("SHOP", "KIOSK"),
    receiver: fc.constantFrom("MILL", "SHOP", "FROMDATA"),
    name: fc.stringMatching(/^[A-Z\d$]{1,10}$/),
    reference: fc.oneof(fc.constant("."), fc.stringMatching(/^[A-Z\d]{1,35}$/)),
    lines: fc.constantFrom("KEEPLF", "STRIPLF", "STRIPSTREAM"),
    lrecl: fc.option(fc.integer({ min: 1, max: 32_760 }), { nil: undefined }),
  });
  fc.assert(
    fc.property(route, (given) => {
      expect(enteredRoute("SHOP", readRoute(spellRoute(given), names))).toEqual(given);
      expect(readRoute(`${spellRoute(given)}/kiosk/stock`, names)).toEqual({ receiver: "KIOSK", name: "STOCK" });
    }),
    SEEDED,
  );
});

test("no text can add a line to an FTP reply", () => {
  expect(replyOf(550, "a\r\n230 In\x85")).toBe("550 a??230 In?\r\n");
});

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

test("SFTP packets are read alike in any pieces", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.maxSafeNat(), fc.string())),
      fc.integer({ min: 1, max: 60 }),
      async (sent, size) => {
        const stream = Buffer.concat(sent.map(([offset, text]) => withLength(payloadOf(6, [BigInt(offset), text]))));
        const read = [];
        for await (const packet of packetsIn(inPieces(stream, size)))
          read.push([packet.byte(), packet.uint64(), packet.text()]);
        expect(read).toEqual(sent.map((fields) => [6, ...fields]));
      },
    ),
    SEEDED,
  ));

test("SFTP writes and reads in any order make the same file, and only all of the reads acknowledge it", () => {
  const blocks = Array.from({ length: 12 }, (_, at) => at * 7);
  const file = Buffer.from(Array.from({ length: 80 }, (_, at) => at));
  const orders = [fc.shuffledSubarray(blocks, { minLength: 12 }), fc.shuffledSubarray(blocks, { minLength: 11 })];
  return fc.assert(
    fc.asyncProperty(...orders, async (writes, reads) => {
      let [written, acknowledged] = [undefined, false];
      const writer = await Writer.open(
        { offset: 0, appends: false },
        async (bytes) => (written = await collect(bytes)),
      );
      for (const at of writes) await writer.write(at, file.subarray(at, at + 7));
      await writer.close();
      expect(written).toEqual(file);

      const reading = {
        from: (at) => inPieces(file.subarray(at), 5),
        wasBegunBefore: () => false,
        acknowledge: () => (acknowledged = true),
      };
      const reader = new Reader(reading, file.length);
      for (const at of reads) expect(await reader.read(at, 7)).toEqual(file.subarray(at, at + 7));
      await reader.close();
      expect(acknowledged).toBe(reads.length === blocks.length);
    }),
    SEEDED,
  );
});
