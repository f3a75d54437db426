import { digestOf } from "@/lib/formats/as2/cms/signed-data";
import { As2Fault } from "@/lib/formats/as2/faults";
import { bareId } from "@/lib/formats/as2/headers";
import type { NewMessage } from "@/lib/mail/as2/save-message";
import { inSlices } from "@/lib/mail/store/read-content";
import { record } from "@/lib/platform/audit/record";
import type { Database } from "@/lib/platform/context";
import { takeTurn, transact } from "@/lib/platform/database/transact";
import type { MailboxSession } from "../mailbox-session";
import { type Exchange, keepExchange, respond } from "./exchange";
import type { Reply } from "./reply";

export interface Delivery {
  bytes: Buffer;
  filename?: string;
  mic: string;
  evidence: Buffer;
  facts: Pick<NewMessage, "signed" | "encrypted" | "compressed" | "certificate">;
}

interface FirstFile {
  id: number;
  sha256: string;
}

/** Rolls back the file of a message that another request has just had accepted. */
class AcceptedMeanwhile extends Error {
  constructor(readonly first: FirstFile) {
    super("The message was accepted meanwhile");
  }
}

async function findFirst(db: Database, acceptedAs: string): Promise<FirstFile | undefined> {
  const select = { file: { select: { id: true, sha256: true } } };
  return (await db.as2Message.findUnique({ where: { acceptedAs }, select }))?.file ?? undefined;
}

async function deliver(
  exchange: Exchange,
  session: MailboxSession,
  delivery: Delivery,
  acceptedAs: string,
): Promise<Reply> {
  const { bytes, filename, mic, evidence, facts } = delivery;
  const response = respond(exchange, { mic, words: "The message was received, and its file is stored." });
  const stored = await session.send({
    channel: "as2",
    to: exchange.destination ?? undefined,
    filename,
    bytes: inSlices([bytes]),
    async alongside(work, { fileId }) {
      await takeTurn(work, `as2:${acceptedAs}`);
      const first = await findFirst(work.db, acceptedAs);
      if (first) throw new AcceptedMeanwhile(first);
      const kept = {
        ...facts,
        state: "accepted",
        mics: [mic],
        acceptedAs,
        fileId,
        evidence,
      } satisfies Partial<NewMessage>;
      const id = await keepExchange(work, exchange, response, kept);
      const summary = `Sent it in the ${facts.signed ? "signed " : ""}AS2 message ${exchange.parties.messageId}`;
      await record(work, { action: "as2.accepted", subject: `as2:${id}`, fileId, summary });
    },
  });
  exchange.request.connection.note(`Stored as file ${stored.fileId}.`, stored.fileId);
  return response.reply;
}

async function answerAgain(
  exchange: Exchange,
  session: MailboxSession,
  delivery: Delivery,
  first: FirstFile,
): Promise<Reply> {
  const { bytes, mic, facts } = delivery;
  // To call another file a repeat would lose it without a word.
  if (first.sha256 !== digestOf("sha256", bytes).toString("hex")) {
    throw new As2Fault("processing", "Its Message-ID was used before, for another file. Send it with a new one.");
  }
  const response = respond(exchange, { mic, words: "The message was received before, and is not delivered twice." });
  await transact(session.ctx, (work) =>
    keepExchange(work, exchange, response, { ...facts, state: "repeated", mics: [mic], fileId: first.id }),
  );
  exchange.request.connection.note(`A repeat of file ${first.id}.`, first.id);
  return response.reply;
}

/** Only an accepted message uses up its Message-ID, so the retry of one that failed is taken as new. */
export async function deliverOnce(exchange: Exchange, session: MailboxSession, delivery: Delivery): Promise<Reply> {
  const acceptedAs = `${session.mailbox.code} ${bareId(exchange.parties.messageId)}`;
  const first = await findFirst(session.ctx.db, acceptedAs);
  if (first) return answerAgain(exchange, session, delivery, first);
  return deliver(exchange, session, delivery, acceptedAs).catch((error: unknown) => {
    if (error instanceof AcceptedMeanwhile) return answerAgain(exchange, session, delivery, error.first);
    throw error;
  });
}
