import type { NotificationRecordType } from "@/lib/formats/cps/codes";
import type { Activity } from "./cross-vetting";

interface LineChangeRules {
  label: string;
  recordType: NotificationRecordType;
  activity: Activity;
  needs: readonly ("newCli" | "newPostcode")[];
  /** The number goes out of service, and its CPS with it. */
  ends: boolean;
}

export type LineChangeKind = "cease" | "renumber" | "retain" | "move" | "move-new-number";

// prettier-ignore
export const LINE_CHANGES: Record<LineChangeKind, LineChangeRules> = {
  cease:             { label: "Cease",                          recordType: "D", activity: "other",             needs: [],                        ends: true },
  renumber:          { label: "Renumber",                       recordType: "D", activity: "customer-renumber", needs: ["newCli"],                ends: true },
  retain:            { label: "Retain",                         recordType: "M", activity: "retain-or-move",    needs: [],                        ends: false },
  move:              { label: "Change of address, same number", recordType: "N", activity: "retain-or-move",    needs: ["newPostcode"],           ends: false },
  "move-new-number": { label: "Change of address, new number",  recordType: "T", activity: "customer-renumber", needs: ["newCli", "newPostcode"], ends: true },
};
