export interface Qualifier {
  about: string;
  value?: "n" | "name" | "mailbox" | "text";
  required?: boolean;
  /** A longer value is cut to this, with a warning. */
  longest?: number;
}

export interface Syntax {
  about: string;
  /** The word that must follow the verb. */
  keyword?: string;
  /** What follows the verb, as HELP shows it. */
  parameter?: "filename" | "[command]" | "[mailbox[/password[/new-password]]]";
  qualifiers?: Record<string, Qualifier>;
}

const PROTOCOLS = {
  XM1K: { about: "Use XMODEM-1K. The default is XMODEM" },
  ZMODEM: { about: "Use ZMODEM" },
};

const COMMANDS = {
  ABORTED: { about: "After CONTINUE: the download failed, so keep the entry" },
  CONTINUE: { about: "After RECEIVE: start the download" },
  DELETE: {
    about: "Delete a pending entry, or all of them",
    qualifiers: {
      ALL: { about: "Every pending entry" },
      ENTRY: { value: "n", about: "This entry" },
    },
  },
  HELP: { about: "List the commands, or explain one", parameter: "[command]" },
  LOGIN: { about: "Open a mailbox", parameter: "[mailbox[/password[/new-password]]]" },
  LOGOFF: { about: "End the session" },
  RECEIVE: {
    about: "Offer the oldest pending entry for download",
    parameter: "filename",
    qualifiers: {
      ALL: { about: "With /ZMODEM: download every pending entry" },
      BINARY: { about: "As it was sent, whatever the mailbox's delivery form" },
      CONVERT: { about: "Translate EBCDIC to ASCII" },
      DELETE: { about: "Once it is received, it cannot be reloaded here" },
      DELIMITER: { about: "End each fixed record with CR LF, or with LF in ZMODEM" },
      ENTRY: { value: "n", about: "This entry" },
      INFORMATION: { about: "Put the entry's details first in the file. Not in ZMODEM" },
      NAME: { value: "name", longest: 10, about: "The oldest with this name" },
      SOURCE: { value: "mailbox", about: "The oldest from this mailbox" },
      ...PROTOCOLS,
    },
  },
  RECEIVED: { about: "After CONTINUE: the download worked, so end the entry" },
  REJECTED: { about: "After RECEIVE: do not download it now" },
  RELOAD: {
    about: "Make an entry of the done log pending again",
    qualifiers: { ENTRY: { value: "n", required: true, about: "Its number in SHOW ACTIVITY/DONE" } },
  },
  SEND: {
    about: "Upload a file to another mailbox",
    parameter: "filename",
    qualifiers: {
      DESTINATION: { value: "mailbox", required: true, longest: 39, about: "Its receiver, or FROMDATA to route it" },
      NAME: { value: "name", required: true, longest: 10, about: "Its name in the receiver's queue" },
      BINARY: { about: "Not text: drop nothing that might be data" },
      CONVERT: { about: "Translate ASCII to EBCDIC" },
      DELETE: { about: "No effect: the archive keeps every file" },
      EDI: { about: "The same as /RECORD_SIZE=80" },
      FEEDBACK: { value: "name", longest: 10, about: "Ask for feedback files. $$name for failures only" },
      RECORD_SIZE: { value: "n", about: "Fixed records of n bytes. The last is padded" },
      REFERENCE: { value: "text", about: "Its ACR. PADxx sets the padding; EDI makes lines records" },
      ...PROTOCOLS,
    },
  },
  SET: { about: "Change the mailbox's password", keyword: "PASSWORD" },
  SHOW: {
    about: "List the pending queue or the done log",
    keyword: "ACTIVITY",
    qualifiers: {
      DONE: { about: "What has been sent, received, deleted or has failed" },
      PENDING: { about: "What waits to be downloaded. The default" },
    },
  },
} satisfies Record<string, Syntax>;

export type Verb = keyof typeof COMMANDS;

export const GRAMMAR: Record<Verb, Syntax> = COMMANDS;
export const VERBS = Object.keys(GRAMMAR) as Verb[];

/** Qualifiers that cannot be given together. */
export const CONFLICTS = [
  ["XM1K", "ZMODEM"],
  ["DONE", "PENDING"],
  ["ALL", "ENTRY"],
  ["EDI", "RECORD_SIZE"],
  ["BINARY", "CONVERT"],
  ["INFORMATION", "ZMODEM"],
] as const;
