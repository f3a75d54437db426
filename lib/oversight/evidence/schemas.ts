import { z } from "zod";
import { id, line, optional, wholeNumber } from "@/lib/platform/fields";
import { numberCursor, pageSize } from "@/lib/platform/paging";

const PACK_KINDS = ["file", "order", "cpsOrder"] as const;
export type PackKind = (typeof PACK_KINDS)[number];

const HOLD_KINDS = [...PACK_KINDS, "partner"] as const;

export const packRequest = z.object({ kind: z.enum(PACK_KINDS, "Give file, order or cpsOrder."), id });

export const holdSubject = z.object({ kind: z.enum(HOLD_KINDS, "Give file, order, cpsOrder or partner."), id });

/** Something that has files. */
export type Subject = z.output<typeof holdSubject>;

export const newLegalHold = holdSubject.extend({
  reason: line(300).min(1, "Say why it is held, such as the name of the case."),
});

export const legalHoldFilter = z.object({
  state: optional(z.enum(["active", "released"], "Give active or released.")),
  after: numberCursor,
  limit: pageSize,
});

export const archiveSettings = z.object({ years: wholeNumber(1, 100) });

export type ArchiveSettings = z.output<typeof archiveSettings>;
