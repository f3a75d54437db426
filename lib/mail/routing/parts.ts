import type { File, Interchange } from "@/lib/platform/generated/client";
import type { HoldCode } from "../holds/reasons";

/** What routing needs to know about a file. `sender` is the code of the mailbox that handed it in. */
export type RoutedFile = Pick<
  File,
  | "id"
  | "filename"
  | "size"
  | "format"
  | "addressedTo"
  | "name"
  | "reference"
  | "feedback"
  | "refusal"
  | "errorCount"
  | "checkPending"
  | "corrects"
  | "channel"
> & { sender: string };

type Offset = number | bigint;

/** What routing needs to know about an interchange. */
export type Envelope = Omit<Interchange, "messages" | "secrets" | "messageTypes" | "start" | "end" | "offset"> & {
  messageTypes: string[];
  start: Offset;
  end: Offset;
  offset: Offset;
};

/** What one entry would carry: a whole file, or one interchange of it. */
export interface Part {
  /** Null for the whole file. */
  interchange: number | null;
  start: number;
  size: number;
  envelopes: Envelope[];
  errorCount: number;
  /** Set when the part was held before, with what people have decided about it since. */
  hold?: { id: number; code: string; cause: string; waived: HoldCode[]; routedTo: string | null };
}

export function wholeFile(file: RoutedFile, envelopes: Envelope[]): Part {
  return { interchange: null, start: 0, size: Number(file.size), envelopes, errorCount: file.errorCount };
}

export function oneInterchange(envelope: Envelope): Part {
  const [start, end] = [Number(envelope.start), Number(envelope.end)];
  const { position, errorCount } = envelope;
  return { interchange: position, start, size: end - start, envelopes: [envelope], errorCount };
}

/** A file that its sender addressed goes whole, and so does one that could not be read to its end. */
export function splitIntoParts(file: RoutedFile, envelopes: Envelope[]): Part[] {
  // One that does not start the file is in a wrapper.
  const alone = envelopes.length <= 1 && !Number(envelopes[0]?.start);
  const whole = file.addressedTo !== null || file.refusal !== null || alone;
  return whole ? [wholeFile(file, envelopes)] : envelopes.map(oneInterchange);
}

/** The mailbox codes and EDI identities that routing these parts could look up. */
export function namesIn(file: RoutedFile, parts: Part[]): string[] {
  const inParts = parts.flatMap(({ hold, envelopes }) => [
    hold?.routedTo ?? "",
    ...envelopes.flatMap(({ sender, receiver }) => [sender, receiver]),
  ]);
  return [file.sender, file.addressedTo ?? "", ...inParts];
}
