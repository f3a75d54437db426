import type { Ledger, Sending } from "./ledger";

/** Every way in which what arrived differs from what was sent, as sentences. */
export function* reconcile({ sendings, arrivals }: Pick<Ledger, "sendings" | "arrivals">): Generator<string> {
  const sent = new Map(sendings.map((sending) => [sending.serial, sending]));
  const name = ({ serial, from, to }: Sending): string => `File ${serial}, from ${from} to ${to},`;
  const deliveryOf = new Map<number, string>();
  const serialOf = new Map<string, number>();
  const confirmed = new Set<string>();
  const latest = new Map<string, number>();

  for (const { serial, at, sha256, delivery, ...arrival } of arrivals) {
    const sending = sent.get(serial);
    if (!sending) {
      yield `${at} got a file that nobody sent, as ${delivery}.`;
      continue;
    }
    const [earlier, pair] = [deliveryOf.get(serial), `${sending.from} ${at}`];
    if (sha256 !== sending.sha256) yield `${name(sending)} arrived changed.`;
    if (at !== sending.to) yield `${name(sending)} went to ${at}.`;
    if (earlier && earlier !== delivery) yield `${name(sending)} arrived twice: as ${earlier} and as ${delivery}.`;
    if (confirmed.has(delivery)) yield `${name(sending)} was offered again after its pickup was confirmed.`;
    if ((serialOf.get(delivery) ?? serial) !== serial) yield `Two files came as ${delivery}.`;
    // An unacknowledged file may be committed after its sender has gone on to the next.
    if (!earlier && sending.acknowledged) {
      if (serial < (latest.get(pair) ?? 0)) yield `${name(sending)} was overtaken by file ${latest.get(pair)}.`;
      else latest.set(pair, serial);
    }
    deliveryOf.set(serial, delivery);
    serialOf.set(delivery, serial);
    if (arrival.confirmed) confirmed.add(delivery);
  }
  for (const sending of sendings) {
    if (sending.acknowledged && !deliveryOf.has(sending.serial)) yield `${name(sending)} was acknowledged and lost.`;
  }
}
