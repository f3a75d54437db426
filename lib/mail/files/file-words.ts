const FORMATS: Record<string, string> = {
  tradacoms: "TRADACOMS",
  edifact: "EDIFACT",
  x12: "X12",
  vda: "VDA",
  cps: "CPS",
  "cps-billing": "CPS bill",
  "bic-returns": "BIC returns",
  "uniform-order": "Uniform order",
  "uniform-ack": "Uniform acknowledgement",
  "delivery-ack": "Delivery acknowledgement",
  feedback: "Feedback",
  text: "Text",
  binary: "Binary",
};

export const FORMAT_CHOICES = Object.entries(FORMATS).map(([value, label]) => ({ value, label }));

export function formatName(format: string): string {
  return FORMATS[format] ?? format;
}

/** TRADACOMS wraps its documents in header, trailer and reconciliation messages, which say nothing of the content. */
const WRAPPER = /^...(HDR|TLR|FIL)$|^RSGRSG$/;

export function mainMessageType(types: string[]): string {
  return types.find((type) => !WRAPPER.test(type)) ?? types[0] ?? "";
}

export function fileTitle({ id, filename }: { id: number; filename: string }): string {
  return filename || `File ${id}`;
}

export type FileOutcome = "delivered" | "held" | "partly-held" | "discarded";

export function outcomeOf(held: boolean, delivered: boolean): FileOutcome {
  if (held) return delivered ? "partly-held" : "held";
  return delivered ? "delivered" : "discarded";
}

/** A print file is laid out in memory. */
export const PRINT_LIMITS = { bytes: 8 * 1024 * 1024, pages: 5000 };
