import type { CpsFileState } from "@/lib/platform/generated/client";

export const FILE_STATES: Record<CpsFileState, string> = {
  awaiting: "Awaiting handshake",
  handshaken: "Handshaken",
  mimicked: "Handshake mimicked",
  unanswered: "No handshake",
  sent: "Sent",
  returned: "Returned",
  resubmitted: "Returned and dealt with",
  processed: "Processed",
  repeat: "Repeat",
  ignored: "Ignored",
  rejected: "Rejected",
  held: "Held",
  dismissed: "Dismissed",
};

export const NEEDING_A_PERSON: CpsFileState[] = ["held", "unanswered", "returned"];
export const WITHOUT_HANDSHAKE: CpsFileState[] = ["awaiting", "unanswered"];

/** A record of a stored file. The header is record 0. */
export interface RecordPlace {
  fileId: number;
  record: number;
}
