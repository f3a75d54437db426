import {
  type AcknowledgementKind,
  type Finding,
  type InterchangeEnvelope,
  readAcknowledgements,
  writeAcknowledgement,
} from "@/lib/formats";
import type { DocumentRules } from "@/lib/partners/profiles/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import { messageOf } from "@/lib/platform/errors";
import type { Entry } from "@/lib/platform/generated/client";
import { postFile } from "../intake/post-file";
import { acknowledgementRow } from "./match";

/** Far above where a partner's own software counts, and still within X12's nine digits. */
const FIRST_CONTROL = 900_000_000;

export function isOwed({ acknowledge }: DocumentRules, { requested }: InterchangeEnvelope): boolean {
  return acknowledge === "always" || (acknowledge === "requested" && requested);
}

/** The texts that answer an interchange. It throws if they cannot be written. */
function writeAnswers(envelope: InterchangeEnvelope, findings: Finding[], first: number, date: Date): string[] {
  const write = (control: number, kind?: AcknowledgementKind): string | undefined =>
    writeAcknowledgement(envelope, findings, { control: String(FIRST_CONTROL + control), date, kind });
  const main = write(first + 1);
  // A fault in ISA or IEA makes the main answer a TA1 already.
  const hasTa1 = readAcknowledgements(Buffer.from(main ?? "")).some(({ kind }) => kind === "TA1");
  const receipt = envelope.format === "x12" && envelope.requested && !hasTa1 ? write(first, "TA1") : undefined;
  if (!main && !receipt) throw new Error("Its envelope does not name both its sender and its receiver.");
  return [receipt, main].filter((text) => text !== undefined);
}

/** Answers an interchange in its receiver's name. Returns why it could not, if it could not. */
export async function answer(
  work: Work,
  entry: Entry,
  envelope: InterchangeEnvelope,
  findings: Finding[],
): Promise<string | undefined> {
  const { number, fileId, source, destination } = entry;
  const about = { subject: `entry:${number}`, fileId };
  // One for a TA1, and one for each group that a 997 could have.
  const count = 1 + Math.max(envelope.groups.length, 1);
  const first = await takeNumbers(work.db, "acknowledgements", { count, max: 99_999_999 });
  let texts: string[];
  try {
    texts = writeAnswers(envelope, findings, first, work.now);
  } catch (error) {
    const summary = `Could not acknowledge entry ${number} to ${source}. ${messageOf(error)}`;
    await record(work, { ...about, action: "entry.answer-failed", summary });
    return messageOf(error);
  }
  for (const text of texts) {
    const bytes = Buffer.from(text, /^(UNA.{6}\s*)?UNB.UNOC/s.test(text) ? "latin1" : "utf8");
    const written = readAcknowledgements(bytes);
    const name = written[0]!.kind;
    const filename = `${name.toLowerCase()}-for-entry-${number}.edi`;
    const sent = await postFile(work, { mailbox: destination, to: source, name, filename, bytes }, { channel: "ack" });
    const rows = written.map((each) => ({
      ...acknowledgementRow(sent.fileId, entry, each),
      own: true,
      aboutFileId: fileId,
    }));
    await insertRows(work.db, "Acknowledgement", rows);
    const summary = `Answered entry ${number} with a ${name} to ${source}, as file ${sent.fileId}`;
    await record(work, { ...about, action: "entry.answered", summary });
  }
  return undefined;
}
