import { CONVENTIONS } from "@/lib/mail/conventions/cargo";

/** AS2 has no port of its own: it is answered on the HTTP server's. */
export const LISTENERS = {
  ftp: { label: "FTP", summary: "Plain, or with explicit TLS", port: 2121, setting: "POSTROOM_FTP_PORT" },
  ftps: { label: "FTPS", summary: "Implicit TLS", port: 9990, setting: "POSTROOM_FTPS_PORT" },
  sftp: { label: "SFTP", summary: "Passwords or public keys", port: 2222, setting: "POSTROOM_SFTP_PORT" },
  terminal: { label: "Terminal", summary: "XMODEM and ZMODEM", port: 2323, setting: "POSTROOM_TERMINAL_PORT" },
  as2: { label: "AS2", summary: "POST /as2", port: 3000, setting: "PORT" },
} as const;

export type ListenerName = keyof typeof LISTENERS;
export type PortListener = Exclude<ListenerName, "as2">;

export const LISTENER_NAMES = Object.keys(LISTENERS) as ListenerName[];

export const MODES = {
  open: { words: "Open", deed: "Resumed" },
  draining: { words: "Draining", deed: "Began to drain" },
  suspended: { words: "Suspended", deed: "Suspended" },
} as const;

export type Mode = keyof typeof MODES;

/** What a mailbox shows over FTP and SFTP. */
export const VIEWS = {
  mailbox: {
    label: "Mailbox dialect",
    summary: "The cd command says whom a file is for, and dir lists what is waiting",
  },
  folders: {
    label: "Folders",
    summary: "An inbox, an outbox and a done folder, for graphical clients and ordinary scripts",
  },
  editeur: CONVENTIONS.editeur,
  uniform: CONVENTIONS.uniform,
  cps: CONVENTIONS.cps,
} as const;

export type ViewName = keyof typeof VIEWS;
