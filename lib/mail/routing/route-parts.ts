import type { Finding } from "@/lib/formats";
import { loadDirectory } from "@/lib/partners/directory";
import type { Work } from "@/lib/platform/context";
import { holdFor, type HoldReason } from "../holds/reasons";
import { type HeldPart, type HoldReceipt, saveHolds } from "../holds/save-holds";
import { countSeverity, saveFindings } from "../intake/save-outline";
import type { EntryView } from "../queues/entry-view";
import { decideRoute, isHeld, nameInterchange, type Route } from "./decide-route";
import { deliver, type Delivery } from "./deliver";
import { namesIn, type Part, type RoutedFile } from "./parts";
import { StreamBook } from "./stream-book";

export interface Routing {
  entries: EntryView[];
  held: HoldReceipt[];
}

function checkDuplicate(book: StreamBook, file: RoutedFile, part: Part, route: Route): HoldReason | undefined {
  if (part.hold?.waived.includes("duplicate")) return undefined;
  // A part that goes whole can repeat an interchange within itself.
  const inPart = new Set<string>();
  for (const envelope of part.envelopes.filter(({ control }) => control !== "")) {
    const key = JSON.stringify([envelope.format, envelope.sender, envelope.receiver, envelope.control]);
    const earlier = book.findOriginal({ envelope, route });
    const repeated = inPart.has(key) ? envelope.fileId : undefined;
    const originalFileId = earlier === undefined || file.corrects.includes(earlier) ? repeated : earlier;
    inPart.add(key);
    if (originalFileId === undefined) continue;
    const where = originalFileId === envelope.fileId ? "earlier in this file" : `in file ${originalFileId}`;
    const between = `from ${route.source.code} to ${route.destination.code}`;
    const reason = `${nameInterchange(envelope)} ${between} is a duplicate: the same control reference came ${where}.`;
    return holdFor("duplicate", [envelope.fileId, envelope.position], reason, { originalFileId });
  }
  return undefined;
}

async function addFindings(work: Work, fileId: number, findings: Finding[]): Promise<void> {
  if (findings.length === 0) return;
  await saveFindings(work.db, fileId, findings);
  const warningCount = { increment: countSeverity(findings, "warning") };
  await work.db.file.updateMany({ where: { id: fileId }, data: { warningCount } });
}

/** Delivers or holds each part of one file. It takes the same few queries for one part as for thousands. */
export async function routeParts(work: Work, file: RoutedFile, parts: Part[]): Promise<Routing> {
  const directory = await loadDirectory(work.db, namesIn(file, parts));
  const answers = parts.map((part) => ({ part, route: decideRoute(directory, file, part) }));
  // The hub numbers its own acknowledgements, so they have no place in a partner's sequence.
  const numbered = file.channel !== "ack";
  const book = await StreamBook.open(
    work,
    answers.flatMap(({ part, route }) =>
      isHeld(route) || !numbered ? [] : part.envelopes.map((envelope) => ({ envelope, route })),
    ),
  );

  const deliveries: Delivery[] = [];
  const held: HeldPart[] = [];
  const findings: Finding[] = [];
  for (const { part, route } of answers) {
    const outcome = isHeld(route) || !numbered ? route : (checkDuplicate(book, file, part, route) ?? route);
    if (isHeld(outcome)) {
      held.push({ part, why: outcome });
    } else {
      deliveries.push({ part, route: outcome });
      for (const envelope of numbered ? part.envelopes : []) findings.push(...book.admit({ envelope, route: outcome }));
    }
  }

  await book.save();
  await addFindings(work, file.id, findings);
  return { entries: await deliver(work, file, deliveries), held: await saveHolds(work, file, held) };
}
