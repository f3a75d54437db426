import { checkFile, type Finding, type Profile, readDocuments, type TradeDocument } from "@/lib/formats";
import { postFile } from "@/lib/mail/intake/post-file";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Work } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { messageOf, Refusal } from "@/lib/platform/errors";
import { followPosted } from "../follow/follow-files";
import { type Generation, noteGenerations } from "../follow/generations";

/** A file that the desk has written, and has yet to send. */
export interface Letter {
  /** Mailbox codes. */
  from: string;
  to: string;
  /** Such as "invoice 1042". */
  title: string;
  text: string;
  filename: string;
  /** The entry's name, where the file does not suggest one. */
  name?: string;
  profile?: Profile;
  generation?: Generation & { generation: number };
  /** For a file of records. An EDI file's are read back from its text, so that a preview shows what it really says. */
  documents?: TradeDocument[];
}

export interface Sent {
  summary: string;
  filename: string;
  text: string;
  documents: TradeDocument[];
  /** The name of the profile that it was checked under. */
  profile?: string;
  findings: Pick<Finding, "severity" | "code" | "message">[];
  /** These are absent from a preview. */
  fileId?: number;
  documentId?: number;
  orderId?: number;
  returnId?: number;
}

/** The writers throw, in words for a clerk, at a value that does not fit. */
export function orRefuse<Value>(write: () => Value): Value {
  try {
    return write();
  } catch (error) {
    throw new Refusal("invalid", messageOf(error));
  }
}

/** Thrown to roll back the numbers that a preview took. */
class Previewed extends Error {
  constructor(readonly sent: Sent) {
    super("Only a preview");
  }
}

function check({ text, filename, profile, documents, title, from, to }: Letter): Sent {
  const bytes = Buffer.from(text);
  const read = documents ? { ...checkFile(bytes, { filename }), documents } : readDocuments(bytes, { profile });
  const findings = read.findings.map(({ severity, code, message }) => ({ severity, code, message }));
  const summary = `Sent ${title} from ${from} to ${to}`;
  return { summary, filename, text, documents: read.documents, profile: profile?.name, findings };
}

async function send(work: Work, letter: Letter, sent: Sent): Promise<Sent> {
  const { db } = work;
  const refuse = (why: string): Refusal => new Refusal("invalid", `Nothing was sent. ${why}`);
  const errors = sent.findings.filter(({ severity }) => severity === "error");
  if (errors.length > 0)
    throw refuse(
      errors
        .slice(0, 3)
        .map(({ message }) => message)
        .join(" "),
    );
  const { from, to, filename, name, generation } = letter;
  const bytes = Buffer.from(letter.text);
  const { fileId, errorCount } = await postFile(work, { mailbox: from, to, filename, name, bytes });
  // A large file may be held only until its check is done, and then moves on by itself.
  const held = await db.hold.findFirst({ where: { fileId, code: { not: "unchecked" } } });
  const fault = errorCount > 0 && (await db.finding.findFirst({ where: { fileId, severity: "error" } }));
  if (fault || held) throw refuse(fault ? fault.message : held!.reason);

  await noteGenerations(db, generation ? [{ ...generation, fileId }] : []);
  await followPosted(work, fileId, bytes, letter.profile);
  const document = await db.tradeDocument.findFirst({
    where: { fileId },
    select: { id: true, belongsTo: true, links: { select: { orderId: true }, orderBy: { id: "asc" } } },
  });
  const orderIds = document?.links.flatMap(({ orderId }) => orderId ?? []) ?? [];
  if (document && orderIds.length < document.links.length) {
    throw refuse("It would not say which order it is for: another with no number has the same date and place.");
  }
  const returnId = document?.belongsTo
    ? (await db.tradeReturn.findUnique({ where: { key: document.belongsTo } }))?.id
    : undefined;
  const subjects = [...orderIds.map((id) => `trade-order:${id}`), ...(returnId ? [`trade-return:${returnId}`] : [])];
  await record(
    work,
    (subjects.length > 0 ? subjects : [`file:${fileId}`]).map((subject) => ({
      action: `${subject.split(":")[0]}.document-sent`,
      subject,
      fileId,
      summary: sent.summary,
    })),
  );
  return { ...sent, fileId, documentId: document?.id, orderId: orderIds[0], returnId };
}

/**
 * Writes a letter, checks it, sends it through the hub and follows it, all in one transaction: its numbers, its file
 * and its effect on the order stand or fall together. A letter with an error, or that would be held, is not sent.
 */
export async function postLetter(
  ctx: Context,
  preview: boolean,
  write: (work: Work) => Promise<Letter>,
): Promise<Sent> {
  authorise(ctx, "trade.work");
  return transact(ctx, async (work) => {
    const letter = await write(work);
    const sent = check(letter);
    if (preview) throw new Previewed({ ...sent, summary: sent.summary.replace("Sent", "This sends") });
    return send(work, letter, sent);
  }).catch((error: unknown) => {
    if (error instanceof Previewed) return error.sent;
    throw error;
  });
}
