import { groupBy, locationOf, serialOf } from "../keys";
import type { Filed, OrderDocument } from "./model";

const byArrival = (a: Filed, b: Filed): number => a.fileId - b.fileId || a.position - b.position;
const versionOf = ({ data }: Filed): number => data.origin?.version ?? 1;
const isNumbered = ({ kind, number }: OrderDocument): boolean =>
  (kind === "delivery" || kind === "invoice") && !!number;

export function dayOf({ data, receivedAt }: Filed): string {
  return data.origin?.fileDate ?? receivedAt.toISOString().slice(0, 10);
}

/** Documents in one slot are tellings of the same thing. */
function slotOf({ data, quoted }: Filed): string {
  const detail =
    data.kind === "order" ? [data.purpose, data.variety] : data.kind === "invoice" ? [!!data.creditNote] : [];
  const serial = isNumbered(data) ? "" : serialOf(data);
  return JSON.stringify([data.kind, detail, data.number, quoted, locationOf(data.deliverTo), serial]);
}

function contentOf({ data }: Filed): string {
  return JSON.stringify(data, (name, value: unknown) => (name === "origin" || name === "source" ? undefined : value));
}

/** The tellings that count. A delivery or an invoice has one for each number, and it is the latest. */
function choose(tellings: Filed[]): Filed[] {
  if (tellings.length < 2) return tellings;
  const firsts = [...groupBy(tellings, contentOf).values()];
  if (isNumbered(tellings[0]!.data)) {
    const generation = ({ data }: Filed): number => data.origin?.generation ?? 0;
    const latest = tellings.toSorted((a, b) => generation(a) - generation(b) || versionOf(a) - versionOf(b)).at(-1)!;
    return [firsts.find((same) => same.includes(latest))![0]!];
  }
  const top = tellings.reduce((most, filed) => Math.max(most, versionOf(filed)), 0);
  return firsts.filter((same) => same.some((filed) => versionOf(filed) === top)).map((same) => same[0]!);
}

function whyAside(filed: Filed, counted: Filed[]): string {
  if (filed.correctedBy) return `Corrected by file ${filed.correctedBy}`;
  const same = counted.find((other) => contentOf(other) === contentOf(filed));
  return same ? `Sent again: it repeats file ${same.fileId}` : `Replaced by file ${counted.at(-1)!.fileId}`;
}

/**
 * Sorts an order's documents into those that count, in the order in which their sender wrote them, and the copies,
 * earlier versions and corrected ones that do not. A retransmission takes the place of its original.
 */
export function findStanding(documents: Filed[]): { standing: Filed[]; aside: Map<Filed, string> } {
  const aside = new Map<Filed, string>();
  const placed = [...groupBy(documents.toSorted(byArrival), slotOf).values()].flatMap((slot) => {
    const counted = choose(slot.filter(({ correctedBy }) => correctedBy === null));
    for (const filed of slot) if (!counted.includes(filed)) aside.set(filed, whyAside(filed, counted));
    const day = slot.map(dayOf).sort()[0]!;
    return counted.map((filed) => ({ filed, day, serial: Number(serialOf(filed.data)) || 0 }));
  });
  placed.sort((a, b) => a.day.localeCompare(b.day) || a.serial - b.serial || byArrival(a.filed, b.filed));
  return { standing: placed.map(({ filed }) => filed), aside };
}
