import { explain } from "@/lib/platform/database/faults";
import { type ErrorCode, messageOf } from "@/lib/platform/errors";
import { fileCommands } from "./commands/files";
import type { Answer, Commands, OpenCommands } from "./commands/handler";
import { loginCommands, shownArgument } from "./commands/login";
import { portCommands } from "./commands/ports";
import { settingCommands } from "./commands/settings";
import { transferCommands } from "./commands/transfers";
import type { Command } from "./control";
import { type FtpSession, Objection } from "./session";

const COMMANDS: Commands = { ...fileCommands, ...portCommands, ...transferCommands };
const OPEN_COMMANDS: OpenCommands = {
  ...loginCommands,
  ...settingCommands,
  HELP: () => [
    214,
    [
      "These commands are known:",
      Object.keys({ ...OPEN_COMMANDS, ...COMMANDS })
        .sort()
        .join(" "),
      "End",
    ],
  ],
};

/** The names that RFC 775 gave them, which Windows still sends. */
const OLD_VERBS: Record<string, string> = { XPWD: "PWD", XCWD: "CWD", XCUP: "CDUP", XMKD: "MKD", XRMD: "RMD" };

/** Strangers get this many unknown commands, and then count as a violation. */
const MAX_NONSENSE = 10;

const GREETING = [
  "Welcome to the Postroom FTP Server",
  "For authorised users only. Every session is recorded.",
  "Ready.",
];

const CODES: Partial<Record<ErrorCode, number>> = {
  too_large: 552,
  rate_limited: 452,
  unavailable: 451,
  internal: 451,
};

/** Any command but ABOR does, unless it only kept the line alive while the transfer ran. */
function acknowledges(ftp: FtpSession, command: Command): boolean {
  return command.verb !== "ABOR" && !(ftp.early.has(command) && ["NOOP", "STAT"].includes(command.verb));
}

async function answer(ftp: FtpSession, verb: string, command: Command): Promise<Answer | undefined> {
  const { argument } = command;
  try {
    if (acknowledges(ftp, command)) await ftp.acknowledge();
    if (/\p{Cc}/u.test(argument)) return [501, "A command cannot hold control characters."];
    if (OPEN_COMMANDS[verb]) return (await OPEN_COMMANDS[verb](ftp, argument)) ?? undefined;
    if (!COMMANDS[verb]) return [500, "That is not a command. HELP lists them."];
    if (!ftp.walker) return [530, "Log in with USER and PASS first."];
    return (await COMMANDS[verb](ftp, argument, ftp.walker)) ?? undefined;
  } catch (error) {
    if (error instanceof Objection) return [error.code, error.message];
    const { code, message } = explain(error, ftp.connection.hub.log);
    return [CODES[code] ?? (verb === "SITE" ? 501 : 550), message];
  }
}

async function takeCommands(ftp: FtpSession): Promise<void> {
  const { control, connection } = ftp;
  for (let nonsense = 0; !ftp.quitting;) {
    const command = await control.next().catch(async (error: unknown) => {
      control.reply(500, messageOf(error));
      await connection.violation("Sent a line that is too long.");
    });
    if (!command) return;
    const verb = OLD_VERBS[command.verb] ?? command.verb;
    const known = verb in OPEN_COMMANDS || verb in COMMANDS;
    // An unknown word may be a password that was typed too soon.
    connection.heard(known ? `${command.verb} ${shownArgument(verb, command.argument)}`.trim() : "(not a command)");
    const reply = await answer(ftp, verb, command);
    if (reply) control.reply(...reply);
    ftp.previousVerb = verb;
    if (!ftp.walker) connection.door.hangUpIfSpent();
    if (!known && !ftp.walker && ++nonsense >= MAX_NONSENSE) return connection.violation("Does not speak FTP.");
  }
}

/** From the greeting until the caller has gone, and whatever it left unacknowledged has been put right. */
export async function converse(ftp: FtpSession): Promise<void> {
  const { control, connection } = ftp;
  control.reply(220, GREETING);
  try {
    await takeCommands(ftp);
    if (connection.signal.aborted) control.reply(421, messageOf(connection.signal.reason));
    await ftp.abandon();
  } finally {
    ftp.usePort();
    ftp.leave();
    control.end();
    connection.hangUp("closed");
    await control.whenClosed;
  }
}
