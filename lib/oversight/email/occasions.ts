import { CPS_ZONE } from "@/lib/cps/calendar";
import { SERVICE_LEVELS } from "@/lib/cps/settings-schema";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import type { Event } from "@/lib/platform/generated/client";
import { formatTime } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import type { Message } from "../deliveries/queue";
import { mailAddress } from "./schemas";

type Occasion = (work: Work, event: Event) => Promise<Message[]>;

/** The number in a subject such as `entry:1042`. */
export const idOf = ({ subject }: Pick<Event, "subject">): number => Number(subject.split(":")[1]);

async function contactsOf({ db }: Work, code: string): Promise<{ name: string; email: string; phone: string }[]> {
  return db.contact.findMany({ where: { partner: { mailboxes: { some: { code } } } }, orderBy: { id: "asc" } });
}

/** Section 5.1.7.1: the other operator's contact point is told of the failure, and asked what is to be done. */
async function missingHandshake(work: Work, event: Event): Promise<Message[]> {
  const file = await work.db.cpsFile.findUnique({ where: { id: idOf(event) } });
  const owner = file && (await work.db.cpsOperator.findFirst({ where: { mailbox: file.owner, sandbox: false } }));
  if (!file || !owner) return [];
  const reachable = (await contactsOf(work, file.peer)).filter(({ email }) => mailAddress.safeParse(email).success);
  const forCps = reachable.filter(({ name }) => /\bCPS\b/i.test(name));
  const addresses = [...new Set((forCps.length > 0 ? forCps : reachable).map(({ email }) => email))];
  const summary =
    addresses.length > 0
      ? `Queued an email to ${addresses.join(", ")} about the missing handshake for ${file.name}`
      : `Wrote to nobody about the missing handshake for ${file.name}: ${file.peer} has no contact with an email address`;
  await record(work, { action: "cps.handshake-queried", subject: event.subject, fileId: file.fileId, summary });

  const ours = (await contactsOf(work, file.owner)).map(({ name, email, phone }) =>
    [name, email, phone].filter(Boolean),
  );
  const paragraphs = [
    `${owner.name} (operator ${owner.operatorId}) sent you ${file.name}, with ${counted(file.recordCount, "record")}, ` +
      `on ${formatTime(file.at, CPS_ZONE)}. No handshake has come for it after ${SERVICE_LEVELS.retries} more attempts.`,
    "Please confirm which we should do: send the file again, or mimic the handshake because you already have it.",
    ...ours.map((contact) => `Contact: ${contact.join(", ")}`),
  ];
  const payload = paragraphs.map((text) => ({ text }));
  return addresses.map((recipient) => ({ recipient, subject: `No handshake for CPS file ${file.name}`, payload }));
}

/** A trigger file's `failmail` and `emptymail` each name someone to be told. */
function pullNotice(subject: string): Occasion {
  return async ({ db }, event) => {
    const recipient = mailAddress.safeParse((event.after as { email?: string } | null)?.email).data;
    const entry = recipient && (await db.transfer.findUnique({ where: { id: idOf(event) } }).entry());
    if (!entry) return [];
    const pull = `This is about the pull from ${entry.destination} that ${entry.source} asked for with entry ${entry.number}.`;
    const payload = [{ text: pull }, { text: event.summary.replace(/\.?$/, ".") }];
    return [{ recipient, subject: `Postroom: the pull from ${entry.destination} ${subject}`, payload }];
  };
}

/** The emails that the specifications call for, by the action of the event that occasions them. */
const OCCASIONS: Record<string, Occasion> = {
  "cps.handshake-missing": missingHandshake,
  "transfer.pull-problem": pullNotice("met a problem"),
  "transfer.pull-empty": pullNotice("found no files"),
};

export async function lettersFor(work: Work, ids: number[]): Promise<Message[]> {
  const where = { id: { in: ids }, action: { in: Object.keys(OCCASIONS) } };
  const messages: Message[] = [];
  for (const event of await work.db.event.findMany({ where, orderBy: { id: "asc" } })) {
    messages.push(...(await OCCASIONS[event.action]!(work, event)));
  }
  return messages;
}
