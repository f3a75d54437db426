import { z } from "zod";
import { READ_LIMITS } from "@/lib/formats/limits";
import { id, line, MAX_ID } from "@/lib/platform/fields";

/** A file is corrected in memory. */
const CORRECTED_BYTES = 64 * 1024 * 1024;
export const MAX_CHANGES = 200;

const place = z.int().min(0).max(READ_LIMITS.segmentValues);

export const newValue = z
  .string()
  .max(512, "Use at most 512 characters.")
  .regex(/^[ -~]*$/, "Use plain ASCII, which every file can carry.");

const change = z.object({
  segmentIndex: z.int().min(0).max(MAX_ID),
  elementIndex: place,
  componentIndex: place,
  value: newValue,
});

export type Change = z.infer<typeof change>;

export const correctionDraft = z.object({
  id,
  changes: z
    .array(change)
    .min(1, "Choose something to change.")
    .max(MAX_CHANGES, `A correction has at most ${MAX_CHANGES} changes.`),
});

export const correction = correctionDraft.extend({ reason: line(300).min(1, "Say why it is being corrected.") });

/** Why a file cannot be corrected, if it cannot. */
export function whyNotCorrectable(file: { size: number; encoding: string; segmentCount: number }): string | undefined {
  if (file.segmentCount === 0) return "Only TRADACOMS, EDIFACT and X12 files can be corrected.";
  if (file.encoding === "utf-7") return "A file in UTF-7 cannot be corrected without changing its other bytes.";
  return file.size > CORRECTED_BYTES ? "A file larger than 64 MiB cannot be corrected here." : undefined;
}
