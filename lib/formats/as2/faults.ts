/** Each way of failing, as a receipt's Disposition field says it (RFC 4130, 7.5.3). */
export const FAILURES = {
  authentication: "processed/error: authentication-failed",
  integrity: "processed/error: integrity-check-failed",
  decryption: "processed/error: decryption-failed",
  decompression: "processed/error: decompression-failed",
  security: "processed/error: insufficient-message-security",
  processing: "processed/error: unexpected-processing-error",
  format: "failed/Failure: unsupported format",
  micAlgorithm: "failed/Failure: unsupported MIC-algorithms",
} as const;

export type Failure = keyof typeof FAILURES;

/** Its message is safe to put in a receipt. */
export class As2Fault extends Error {
  override readonly name = "As2Fault";

  constructor(
    readonly failure: Failure,
    message: string,
  ) {
    super(message);
  }
}

/** Turns whatever a decoder or a cipher throws on damaged bytes into one fault. */
export function failingAs<T>(fault: As2Fault, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof As2Fault ? error : fault;
  }
}

/** For a sender's own words inside a sentence. */
export function quoted(text: string): string {
  return `"${text.slice(0, 128).replace(/[^ -~]/g, "?")}"`;
}
