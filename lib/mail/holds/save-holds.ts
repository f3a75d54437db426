import { record } from "@/lib/platform/audit/record";
import { asSystem, type Work } from "@/lib/platform/context";
import { insertReturning } from "@/lib/platform/database/insert-rows";
import type { Prisma } from "@/lib/platform/generated/client";
import { type FeedbackSubject, sendFeedback } from "../feedback";
import { labelPart } from "../routing/deliver";
import type { Part, RoutedFile } from "../routing/parts";
import type { HoldCode, HoldReason } from "./reasons";

export interface HeldPart {
  part: Part;
  why: HoldReason;
}

export interface HoldReceipt {
  id: number;
  code: HoldCode;
  reason: string;
  /** Which of the file's interchanges is held, from 0. Null for the whole file. */
  interchange: number | null;
}

export function aboutHeldPart(file: RoutedFile, part: Part): FeedbackSubject {
  const destination = file.addressedTo ?? part.envelopes[0]?.receiver ?? "";
  const { feedback, sender: source, id: fileId } = file;
  return { ...labelPart(file, part), feedback, source, destination, control: 0, size: part.size, fileId };
}

/** Opens a hold for each part, or gives the hold that it already has its new reason. */
export async function saveHolds(work: Work, file: RoutedFile, held: HeldPart[]): Promise<HoldReceipt[]> {
  if (held.length === 0) return [];
  const fresh = held.filter(({ part }) => !part.hold);
  const moved = held.filter(({ part, why }) => part.hold && part.hold.cause !== why.cause);

  const opened = await insertReturning(
    work.db,
    "Hold",
    fresh.map(({ part, why }) => ({
      ...why,
      detail: why.detail as Prisma.InputJsonValue,
      fileId: file.id,
      interchange: part.interchange,
      state: "open",
      waived: [],
      createdAt: work.now,
    })),
  );
  if (moved.length > 0) {
    const changes = JSON.stringify(moved.map(({ part, why }) => ({ ...why, id: part.hold!.id })));
    await work.db.$executeRaw`
      UPDATE hold SET code = given.code, reason = given.reason, cause = given.cause, detail = given.detail
      FROM json_populate_recordset(NULL::hold, ${changes}::json) AS given WHERE hold.id = given.id`;
  }

  const ids = new Map(opened.map(({ interchange, id }) => [interchange, id]));
  const idOf = (part: Part): number => part.hold?.id ?? ids.get(part.interchange)!;
  await record(
    asSystem(work),
    [...fresh, ...moved].map(({ part, why }) => ({
      action: "hold.opened",
      subject: `hold:${idOf(part)}`,
      fileId: file.id,
      summary: `Held it. ${why.reason}`,
    })),
  );
  await sendFeedback(
    work,
    "002",
    // Waiting for its check is no failure, so its sender is told only if it is held after that.
    [...fresh, ...moved.filter(({ part }) => part.hold?.code === "unchecked")]
      .filter(({ why }) => why.code !== "unchecked")
      .map(({ part }) => aboutHeldPart(file, part)),
    { failure: true },
  );
  return held.map(({ part, why }) => ({
    id: idOf(part),
    code: why.code,
    reason: why.reason,
    interchange: part.interchange,
  }));
}
