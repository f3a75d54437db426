import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Calendar } from "@/lib/cps/calendar";
import { DEFAULT_CPS_SETTINGS } from "@/lib/cps/settings-schema";
import { addDays, DAY, HOUR, MINUTE } from "@/lib/platform/time";
import { brokeHabit } from "./alerts/causes/quiet";
import { compare, MAX_ALERTS } from "./alerts/compare";
import { advance, PATIENCE, unread } from "./deliveries/cursor";
import { waitAfter } from "./deliveries/outcome";
import { pinnedLookup } from "./deliveries/reach";
import { recipients } from "./email/schemas";
import { availabilityOf } from "./reports/availability";
import { signedHeaders } from "./webhooks/signature";

const SEEDED = { seed: 8, numRuns: 100 };

describe("a cursor", () => {
  it("reads each row once, whatever the order of the commits and the size of the batches", () => {
    const commits = fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { maxLength: 50 });
    const pauses = fc.infiniteStream(fc.boolean());
    const property = fc.property(commits, pauses, fc.integer({ min: 1, max: 6 }), (ids, reads, batch) => {
      let cursor = { last: 0, holes: [] };
      const [table, seen] = [[], []];
      const read = (now) => {
        const rows = table.filter((id) => unread(cursor).some(({ first, last }) => id >= first && id <= last));
        const taken = rows.sort((a, b) => a - b).slice(0, batch);
        cursor = advance(cursor, taken, taken.length < batch, now);
        seen.push(...taken);
        return taken.length === batch;
      };
      for (const id of ids) if (table.push(id) && reads.next().value) read(0);
      // The worker was away for a long time, which must not make it forget what it was waiting for.
      while (read(2 * PATIENCE));
      expect(seen.toSorted()).toEqual(ids.toSorted());
      read(4 * PATIENCE);
      expect(cursor.holes).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });
});

it("keeps a rule's alerts matched to its causes, and bounded, through any flood", () => {
  const rounds = fc.array(fc.uniqueArray(fc.nat(120), { maxLength: 110, size: "max" }), { maxLength: 5 });
  const property = fc.property(rounds, (history) => {
    let alerts = [];
    for (const keys of history) {
      const causes = keys.map((key) => ({ key: `${key}`, title: `${key}`, detail: "", path: "/", remedy: "" }));
      const { opened, reworded, ended } = compare("held", alerts, causes);
      expect(ended.filter(({ title }) => keys.includes(Number(title)))).toEqual([]);
      const kept = alerts.filter((alert) => !ended.includes(alert));
      alerts = [...kept.map((alert) => reworded.find(({ cause }) => cause === alert.cause) ?? alert), ...opened];
      expect(alerts).toHaveLength(Math.min(keys.length, MAX_ALERTS + 1));
      expect(compare("held", alerts, causes)).toEqual({ opened: [], reworded: [], ended: [] });
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 30 });
});

it("takes neither a weekend nor a weekly sender's week for silence", () => {
  const days = (...offsets) => offsets.map((offset) => addDays("2026-03-02", offset));
  const [weekdays, weekly] = [days(0, 1, 2, 3, 4, 7, 8, 9, 10, 11), days(0, 7, 14, 21)];
  expect([3.5, 4.5].map((silent) => brokeHabit(weekdays, silent * DAY))).toEqual([false, true]);
  expect([7.5, 8.5].map((silent) => brokeHabit(weekly, silent * DAY))).toEqual([false, true]);
  expect([brokeHabit(days(0, 1, 2), 30 * DAY), brokeHabit([], 30 * DAY)]).toEqual([false, false]);
});

it("counts only downtime inside the working window, against the minutes that have passed", () => {
  const calendar = new Calendar(DEFAULT_CPS_SETTINGS);
  const at = (time) => new Date(`2026-03-${time}:00Z`);
  const week = (until, ...spans) => {
    const outages = spans.map(([from, to]) => ({ startedAt: at(from), endedAt: at(to), reason: "" }));
    return availabilityOf(calendar, "2026-03-02", [at("01T00:00"), at(until)], outages);
  };
  expect(week("09T00:00", ["03T17:30", "04T08:30"], ["07T09:00", "07T15:00"])).toMatchObject({
    ...{ minutes: 3000, downMinutes: 60, percent: 98, met: true },
    outages: [{ minutes: 60 }],
  });
  expect(week("09T00:00", ["03T09:00", "03T10:01"])).toMatchObject({ percent: 97.96, met: false });
  expect(week("02T10:00", ["02T07:00", "02T08:30"])).toMatchObject({ minutes: 120, percent: 75 });
  expect(week("02T08:00")).toBeUndefined();
});

it("backs off, waits longer if it is asked to, and gives up after nine tries or a refusal", () => {
  const again = { result: "again", note: "" };
  expect([1, 2, 8, 9].map((tries) => waitAfter(again, tries))).toEqual([5000, MINUTE, DAY, undefined]);
  expect([HOUR, 99 * DAY, -1].map((retryAfter) => waitAfter({ ...again, retryAfter }, 1))).toEqual([HOUR, DAY, 5000]);
  expect(["sent", "refused", "gone"].map((result) => waitAfter({ result }, 1))).toEqual(Array(3).fill(undefined));
});

it("refuses a name that stands for a link-local address, even among others", () => {
  const found = (...addresses) => addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));
  for (const address of ["169.254.0.9", "::ffff:169.254.0.9", "fe80::9"]) {
    expect(() => pinnedLookup(found("127.0.0.1", address))).toThrow(/link-local/);
  }
  const answers = [];
  pinnedLookup(found("127.0.0.1"))("erp.example", {}, (...answer) => answers.push(answer));
  expect(answers).toEqual([[null, "127.0.0.1", 4]]);
});

it("reads addresses as people type them, and names the one that is wrong", () => {
  expect(recipients.parse(" A@example.com;b@example.com,\na@example.com, ")).toEqual([
    "a@example.com",
    "b@example.com",
  ]);
  expect(recipients.safeParse("<a@example.com>").error.issues[0].message).toMatch(/^"<a@example.com>" is not/);
  expect(recipients.safeParse(["a@example.com\r\nBcc: b@example.com"]).success).toBe(false);
});

it("signs as openssl does", () => {
  const headers = signedHeaders("msg_1", new Date(1_700_000_000_900), Buffer.from("{}"), [`whsec_${btoa("a key")}`]);
  expect(headers).toEqual({
    "webhook-id": "msg_1",
    "webhook-timestamp": "1700000000",
    // printf 'msg_1.1700000000.{}' | openssl dgst -sha256 -hmac 'a key' -binary | base64
    "webhook-signature": "v1,v3ypg11eelESm6o+fFmQk4pyhc6SVREGYrXfB8olteg=",
  });
});
