import { MAX_ATTEMPTS } from "@/lib/mail/queues/states";
import { literal } from "@/lib/platform/database/like";
import { MAX_ID } from "@/lib/platform/fields";
import type { MailboxSession } from "../../mailbox-session";
import { Fault, message } from "../language/messages";
import { type Command, parseCommand } from "../language/parse-command";
import type { Offer, Sitting } from "../sitting";
import { RECEIVED_AND_DELETED } from "./change-queue";
import { describePickup } from "./pickup";
import { WAITING } from "./show-activity";

/** The three digits of a batch's file names allow no more. */
export const LARGEST_BATCH = 999;

const OUT_OF_TURN = {
  CONTINUE: "CONTINUE is valid only after RECEIVE",
  REJECTED: "REJECTED is valid only after RECEIVE",
  RECEIVED: "RECEIVED is valid only after CONTINUE",
  ABORTED: "ABORTED is valid only after CONTINUE",
};

export function stillPending(numbers: number[], why: string): string {
  return message("PENDING", numbers.length === 1 ? `Entry ${numbers[0]} is` : `${numbers.length} entries are`, why);
}

function requireOffer({ offer }: Sitting, verb: keyof typeof OUT_OF_TURN): Offer {
  const beforeDownload = verb === "CONTINUE" || verb === "REJECTED";
  if (!offer || (offer.stage === "offered") !== beforeDownload) throw new Fault(message("NOTNOW", OUT_OF_TURN[verb]));
  return offer;
}

/** Offers one entry. With /ALL it returns the batch, which is downloaded without CONTINUE. */
export async function receive(sitting: Sitting, command: Command, line: string): Promise<Offer | undefined> {
  const session = sitting.requireSession();
  const { ENTRY, NAME, SOURCE } = command.qualifiers;
  const all = "ALL" in command.qualifiers;
  if (all && !("ZMODEM" in command.qualifiers)) throw new Fault(message("CONFLICT", "/ALL is valid only with /ZMODEM"));
  const where = {
    ...WAITING,
    number: ENTRY === undefined ? undefined : Math.min(Number(ENTRY), MAX_ID),
    name: NAME === undefined ? undefined : { equals: literal(NAME), mode: "insensitive" as const },
    source: SOURCE,
  };
  const found = await session.entries({ where, take: all ? LARGEST_BATCH + 1 : 1 });
  if (!found[0]) return void sitting.say("No more files");
  const offer: Offer = { line, numbers: found.slice(0, LARGEST_BATCH).map(({ number }) => number), stage: "offered" };
  if (found.length > LARGEST_BATCH) sitting.say(message("MOREENT", `oldest ${LARGEST_BATCH}`));
  if (!all) sitting.say(await describePickup(sitting, command, found[0].number));
  sitting.offer = offer;
  return all ? proceed(sitting) : undefined;
}

/** The download counts as broken until whoever carries it out says otherwise. */
export function proceed(sitting: Sitting): Offer {
  return (sitting.offer = { ...requireOffer(sitting, "CONTINUE"), stage: "broken" });
}

export async function reject(sitting: Sitting): Promise<void> {
  requireOffer(sitting, "REJECTED");
  sitting.offer = undefined;
}

export async function confirmPickup(session: MailboxSession, { qualifiers }: Command, number: number): Promise<void> {
  await session.act("receive", number);
  if ("DELETE" in qualifiers)
    await session.ctx.db.entry.update({ where: { number }, data: { note: RECEIVED_AND_DELETED } });
}

/** A script that says RECEIVED whatever happened must not lose the entry by it. */
export async function confirm(sitting: Sitting): Promise<void> {
  const { line, numbers, stage } = requireOffer(sitting, "RECEIVED");
  sitting.offer = undefined;
  if (stage === "broken") return sitting.say(stillPending(numbers, "the download did not finish"));
  const command = parseCommand(line);
  for (const number of numbers) await confirmPickup(sitting.requireSession(), command, number);
}

export async function abort(sitting: Sitting): Promise<void> {
  const { numbers } = requireOffer(sitting, "ABORTED");
  sitting.offer = undefined;
  for (const number of numbers) {
    const { state } = await sitting.requireSession().act("abort", number);
    if (state === "given_up") sitting.say(message("GIVENUP", number, MAX_ATTEMPTS));
  }
}

export function dropOffer(sitting: Sitting): void {
  const { offer } = sitting;
  if (offer?.stage === "downloaded") sitting.say(stillPending(offer.numbers, "RECEIVED was not typed"));
  sitting.offer = undefined;
}
