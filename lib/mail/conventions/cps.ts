import {
  type CpsFileName,
  type CpsRole,
  parseBillingFileName,
  parseCpsFileName,
  readCpsFileAs,
} from "@/lib/formats/cps";
import { addDays } from "@/lib/platform/time";
import type { Cargo, Placing, Unplaced } from "./cargo";
import { CPS_FOLDERS, type CpsFolder, type CpsFolderNames } from "./cps-folders";

/** A returned order file goes with the rejections, and a handshake by the type of the file that it answers. */
export function cpsFolderOf({ status, type }: CpsFileName, head: Uint8Array): CpsFolder | undefined {
  if (status === "R" || status === "X") return "CPSF";
  if (type !== "H") return `CPS${type}`;
  const answered = readCpsFileAs("H", head).header?.partial.handshakenType;
  return answered && `CPS${answered}_HSHK`;
}

/** Those of a receiver's folders that a file of this name may be put in. A handshake's name does not say which is its own. */
export function cpsFoldersFor(name: CpsFileName, receiver: CpsRole): CpsFolder[] {
  const fits = (folder: CpsFolder): boolean =>
    name.type === "H" ? folder.endsWith("_HSHK") : folder === cpsFolderOf(name, new Uint8Array());
  return CPS_FOLDERS[receiver].filter(fits);
}

/** The name and reference of the entry of a file with a valid name. */
export function cpsLabels(filename: string): { name: string; reference: string } {
  return { name: `CPS${filename[7]}`, reference: filename };
}

/** Whether the receiver is to process a file of this name: U, or a returned R or X. Anything else is left alone. */
export function isReadyCpsName(name: string): boolean {
  const parsed = parseCpsFileName(name);
  return parsed.ok && parsed.value.status !== "A";
}

export function placeCps(
  { filename: name, head, notice }: Pick<Cargo, "filename" | "head" | "notice">,
  names: CpsFolderNames = {},
): Placing | Unplaced {
  if (notice || parseBillingFileName(name)) {
    return { problem: `CPS push/push has no folder for ${notice ? "feedback" : "a bill"}.`, aside: true };
  }
  const parsed = parseCpsFileName(name);
  if (!parsed.ok) return { problem: parsed.problem };
  if (!isReadyCpsName(name)) return { problem: `${name} starts with A, which marks a file that is not whole.` };
  const folder = cpsFolderOf(parsed.value, head);
  if (!folder) return { problem: `${name} does not say which type of file it answers, so it has no folder.` };
  // Section 5.1.6: a file is sent again as the same bytes under the same name.
  return { folder: names[folder] ?? folder, temporary: `A${name.slice(1)}`, name, replaces: true };
}

/** Section 5.1.8: the first day on which a file with no valid name may go, a whole working day after its own. */
export function staleFrom(day: string, calendar: { addWorkingDays(from: string, count: number): string }): string {
  return addDays(calendar.addWorkingDays(day, 1), 1);
}
