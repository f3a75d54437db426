import { z } from "zod";
import type { Download } from "@/lib/mail/files/download";
import { zipOf } from "@/lib/mail/files/zip";
import { requireMailbox } from "@/lib/partners/directory";
import { mailboxCode } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id, line, optional } from "@/lib/platform/fields";
import { readSettings } from "@/lib/platform/settings/settings";
import { replacePassword } from "../guard/check-login";
import { MailboxSession } from "../mailbox-session";
import { batchNamer, openPickup } from "./commands/pickup";
import { LARGEST_BATCH } from "./commands/receive";
import { describeReceipts, prepareSend, takeUpload, type Upload } from "./commands/send";
import { type Errand, interpret, orExplain } from "./interpret";
import { type Command, parseCommand, readLogonHeader } from "./language/parse-command";
import { type Offer, Sitting } from "./sitting";

const commandLine = line(2048);
const offer = z.object({
  line: commandLine,
  numbers: z.array(id).min(1).max(LARGEST_BATCH),
  stage: z.enum(["offered", "downloaded", "broken"]),
});

/** The browser keeps the sitting's state and sends it back. It grants nothing that the user's role does not. */
export const consoleCommand = z.object({ mailbox: optional(mailboxCode), offer: offer.optional(), line: commandLine });
export const consoleUpload = z.object({ mailbox: mailboxCode, line: commandLine });
export const consoleDownload = z.object({ mailbox: mailboxCode, offer });
export const consolePassword = z.object({ mailbox: mailboxCode, password: z.string("Give a password.") });

export interface Reply {
  lines: string[];
  mailbox?: string;
  offer?: Offer;
  /** What the browser is to do next. */
  next?: "login" | "password" | "upload" | "download";
}

async function openSession(ctx: Context, name: string): Promise<MailboxSession> {
  const { id, code, partnerId } = await requireMailbox(ctx.db, name);
  return new MailboxSession(ctx, { id, code, partnerId });
}

async function sitDown(ctx: Context, mailbox: string | undefined, lines: string[] = []): Promise<Sitting> {
  authorise(ctx, "mail.read");
  const sitting = new Sitting(ctx, (await readSettings(ctx)).timeZone, (said) => lines.push(...said));
  if (mailbox) sitting.session = await openSession(ctx, mailbox);
  return sitting;
}

async function replyAfter(
  ctx: Context,
  mailbox: string | undefined,
  deed: (sitting: Sitting) => Promise<Reply["next"]>,
): Promise<Reply> {
  const lines: string[] = [];
  const sitting = await sitDown(ctx, mailbox, lines);
  const next = await orExplain(sitting, () => deed(sitting));
  return { lines, mailbox: sitting.session?.mailbox.code, offer: sitting.offer, next };
}

function parseAs(verb: Command["verb"], text: string): Command {
  const command = parseCommand(text);
  if (command.verb !== verb) throw new Refusal("invalid", `Give a ${verb} command.`);
  return command;
}

/** The user has signed in already, so LOGIN only chooses a mailbox, and never keeps its partner off the port. */
async function runErrand(ctx: Context, sitting: Sitting, errand: Errand): Promise<Reply["next"]> {
  if (errand.kind === "login") {
    const { name } = readLogonHeader(errand.header);
    if (!name) return "login";
    sitting.session = await openSession(ctx, name);
    return void sitting.say([sitting.stamped("LOCLOGON", sitting.session.mailbox.code), ""]);
  }
  if (errand.kind === "logoff") {
    sitting.say(sitting.stamped("LOCLOGOFF", sitting.requireSession().mailbox.code));
    return (sitting.session = undefined);
  }
  if (errand.kind === "password") authorise(ctx, "partners.manage");
  if (errand.kind === "upload") sitting.say("CONTINUE");
  return errand.kind;
}

export async function runAtConsole(ctx: Context, input: z.input<typeof consoleCommand>): Promise<Reply> {
  const { mailbox, offer, line } = parseInput(consoleCommand, input);
  return replyAfter(ctx, mailbox, async (sitting) => {
    sitting.offer = offer;
    const errand = await interpret(sitting, line);
    return errand && runErrand(ctx, sitting, errand);
  });
}

export async function uploadAtConsole(
  ctx: Context,
  input: z.input<typeof consoleUpload>,
  upload: Upload,
): Promise<Reply> {
  authorise(ctx, "mail.work");
  const { mailbox, line } = parseInput(consoleUpload, input);
  return replyAfter(ctx, mailbox, async (sitting) => {
    const session = sitting.requireSession();
    const receipt = await orExplain(sitting, async () =>
      takeUpload(session, await prepareSend(session, parseAs("SEND", line)), upload),
    );
    return void sitting.say(receipt ? [...describeReceipts([receipt]), "RECEIVED"] : "ABORTED");
  });
}

/** A batch is one zip. A browser cannot tell whether a file was saved, so a batch too waits for RECEIVED. */
export async function downloadAtConsole(ctx: Context, input: z.input<typeof consoleDownload>): Promise<Download> {
  const { mailbox, offer } = parseInput(consoleDownload, input);
  const sitting = await sitDown(ctx, mailbox);
  const command = parseAs("RECEIVE", offer.line);
  if (!("ALL" in command.qualifiers)) return openPickup(sitting, command, offer.numbers[0]!);
  const members = [];
  for (const number of offer.numbers) members.push(await openPickup(sitting, command, number));
  return { filename: `${mailbox}.zip`, bytes: zipOf(members.map(batchNamer())) };
}

/** An admin sets it without the old one, which nobody on the staff knows. */
export async function setPasswordAtConsole(ctx: Context, input: z.input<typeof consolePassword>): Promise<Reply> {
  authorise(ctx, "partners.manage");
  const { mailbox: code, password } = parseInput(consolePassword, input);
  return replyAfter(ctx, code, async (sitting) => {
    await replacePassword(ctx, await ctx.db.mailbox.findUniqueOrThrow({ where: { code } }), "", password);
    return void sitting.say(sitting.stamped("PSWDCHG", code));
  });
}
