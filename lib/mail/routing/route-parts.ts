import type { Finding } from "@/lib/formats";
import { loadDirectory } from "@/lib/partners/directory";
import type { Actor, Work } from "@/lib/platform/context";
import { prepared } from "@/lib/platform/database/prepared";
import { holdFor, type HoldReason } from "../holds/reasons";
import { type HeldPart, type HoldReceipt, saveHolds } from "../holds/save-holds";
import { countSeverity, type FileFindings, saveFindings } from "../intake/save-outline";
import type { EntryView } from "../queues/entry-view";
import { decideRoute, isHeld, nameInterchange, type Route } from "./decide-route";
import { deliver, type Delivery } from "./deliver";
import { namesIn, type Part, type RoutedFile } from "./parts";
import { StreamBook } from "./stream-book";

export interface Unrouted {
  file: RoutedFile;
  parts: Part[];
  /** Who sent it, where one transaction has files of several senders. */
  by?: Actor;
}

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

async function addFindings(work: Work, findings: FileFindings[]): Promise<void> {
  const notable = findings.filter((each) => each.findings.length > 0);
  if (notable.length === 0) return;
  await saveFindings(work.db, notable);
  const counts = notable.map((each) => countSeverity(each.findings, "warning"));
  await prepared(work.db)`
    UPDATE file SET warning_count = warning_count + more
    FROM unnest(${notable.map(({ fileId }) => fileId)}::int[], ${counts}::int[]) AS given (id, more) WHERE file.id = given.id`;
}

/** Delivers or holds each part of each file, in order. It takes the same few queries for one part as for thousands. */
export async function routeFiles(work: Work, files: Unrouted[]): Promise<Routing[]> {
  const directory = await loadDirectory(
    work.db,
    files.flatMap(({ file, parts }) => namesIn(file, parts)),
  );
  const decided = files.map(({ file, parts, by = work.actor }) => ({
    file,
    by,
    answers: parts.map((part) => {
      const route = decideRoute(directory, file, part);
      // The hub numbers its own acknowledgements, so they have no place in a partner's sequence.
      const passages =
        isHeld(route) || file.channel === "ack" ? [] : part.envelopes.map((envelope) => ({ envelope, route }));
      return { part, route, passages };
    }),
  }));
  const book = await StreamBook.open(
    work,
    decided.flatMap(({ answers }) => answers.flatMap(({ passages }) => passages)),
  );

  const deliveries: Delivery[] = [];
  const outcomes = decided.map(({ file, by, answers }) => {
    const held: HeldPart[] = [];
    const findings: Finding[] = [];
    for (const { part, route, passages } of answers) {
      const outcome =
        isHeld(route) || passages.length === 0 ? route : (checkDuplicate(book, file, part, route) ?? route);
      if (isHeld(outcome)) {
        held.push({ part, why: outcome });
      } else {
        deliveries.push({ file, by, part, route: outcome });
        for (const passage of passages) findings.push(...book.admit(passage));
      }
    }
    return { file, fileId: file.id, held, findings };
  });

  const [entries] = await Promise.all([deliver(work, deliveries), book.save(), addFindings(work, outcomes)]);
  const routings: Routing[] = [];
  for (const { file, held } of outcomes) {
    routings.push({
      entries: entries.filter(({ fileId }) => fileId === file.id),
      held: await saveHolds(work, file, held),
    });
  }
  return routings;
}
