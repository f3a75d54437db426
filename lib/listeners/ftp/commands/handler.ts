import type { Control } from "../control";
import type { FtpSession } from "../session";
import type { Walker } from "../walker";

export type Answer = Parameters<Control["reply"]>;

/** A handler that returns no answer has replied itself. */
type Outcome = Answer | Promise<Answer> | Promise<void>;

/** Commands that need no login. */
export type OpenCommands = Record<string, (ftp: FtpSession, argument: string) => Outcome>;

export type Commands = Record<string, (ftp: FtpSession, argument: string, walker: Walker) => Outcome>;
