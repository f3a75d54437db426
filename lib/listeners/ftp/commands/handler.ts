import type { FtpSession } from "../session";
import type { Walker } from "../walker";

/** A reply's code and text. A handler that returns none has replied itself. */
export type Answer = [code: number, text: string | string[]] | void;

/** Commands that need no login. */
export type OpenCommands = Record<string, (ftp: FtpSession, argument: string) => Answer | Promise<Answer>>;

export type Commands = Record<string, (ftp: FtpSession, argument: string, walker: Walker) => Answer | Promise<Answer>>;
