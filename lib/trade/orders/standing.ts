import { groupBy } from "@/lib/platform/group-by";
import { codeKey, locationOf, serialOf } from "../keys";
import type { Filed, OrderDocument } from "./model";

const byArrival = (a: Filed, b: Filed): number => a.fileId - b.fileId || a.position - b.position;
const versionOf = ({ data }: Filed): number => data.origin?.version ?? 1;
const isNumbered = ({ kind, number }: OrderDocument): boolean =>
  (kind === "delivery" || kind === "invoice") && !!number;

export function dayOf({ data, receivedAt }: Filed): string {
  return data.origin?.fileDate ?? receivedAt.toISOString().slice(0, 10);
}

const contents = new WeakMap<OrderDocument, string>();

function contentOf({ data }: Filed): string {
  const blind = (name: string, value: unknown): unknown => (name === "origin" || name === "source" ? undefined : value);
  if (!contents.has(data)) contents.set(data, JSON.stringify(data, blind));
  return contents.get(data)!;
}

/** Documents in one slot are tellings of the same thing. */
function slotOf(filed: Filed): string {
  const { data, quoted } = filed;
  const name = [data.kind, codeKey(data.number), quoted];
  if (isNumbered(data)) return JSON.stringify([name, locationOf(data.deliverTo), "creditNote" in data]);
  if (data.kind !== "order") return JSON.stringify([name, serialOf(data)]);
  // With no generation to repeat, an order that is sent again has a new control reference and the same content.
  const serial = data.purpose === "new" && !data.origin?.generation ? contentOf(filed) : serialOf(data);
  return JSON.stringify([name, data.purpose, data.variety, serial]);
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
    const counts = new Set(counted);
    for (const filed of slot) if (!counts.has(filed)) aside.set(filed, whyAside(filed, counted));
    const day = slot.map(dayOf).sort()[0]!;
    return counted.map((filed) => ({ filed, day, serial: Number(serialOf(filed.data)) || 0 }));
  });
  placed.sort((a, b) => a.day.localeCompare(b.day) || a.serial - b.serial || byArrival(a.filed, b.filed));
  return { standing: placed.map(({ filed }) => filed), aside };
}
