/** Each way of failing, as a receipt's Disposition field says it (RFC 4130, 7.5.3), and as a clerk is told. */
export const FAILURES = {
  authentication: { disposition: "processed/error: authentication-failed", words: "Sender not proved" },
  integrity: { disposition: "processed/error: integrity-check-failed", words: "Changed on the way" },
  decryption: { disposition: "processed/error: decryption-failed", words: "Could not be decrypted" },
  decompression: { disposition: "processed/error: decompression-failed", words: "Could not be decompressed" },
  security: { disposition: "processed/error: insufficient-message-security", words: "Not secure enough" },
  processing: { disposition: "processed/error: unexpected-processing-error", words: "Could not be processed" },
  format: { disposition: "failed/Failure: unsupported format", words: "Asked for an unknown kind of receipt" },
  micAlgorithm: { disposition: "failed/Failure: unsupported MIC-algorithms", words: "Asked for an unknown digest" },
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
