import { type ErrorCode, Refusal } from "@/lib/platform/errors";

const LOGIN_FAULTS = {
  wrong: ["unauthenticated", "The mailbox name or the password is wrong."],
  locked: ["forbidden", "This name is locked after too many wrong passwords. Ask the operator to unlock it."],
  expired: ["unauthenticated", "The password has expired. Log in again and give a new one."],
  "new-password": ["invalid", "The new password cannot be used."],
  unencrypted: ["forbidden", "This connection is not encrypted. Use FTP over TLS, or SFTP."],
  busy: ["conflict", "This mailbox is logged in at another terminal."],
} as const satisfies Record<string, [ErrorCode, string]>;

export type LoginFault = keyof typeof LOGIN_FAULTS;

/** Its message is safe to give to someone who has not proved who they are. */
export class LoginRefusal extends Refusal {
  constructor(
    readonly fault: LoginFault,
    more = "",
  ) {
    const [code, message] = LOGIN_FAULTS[fault];
    super(code, `${message} ${more}`.trim());
  }
}

const HANG_UPS = {
  idle: "The connection was idle for too long.",
  "slow-login": "No login was made in time.",
  tries: "Too many failed logins on this connection.",
  blocked: "This address is blocked. Ask the operator to unblock it.",
  operator: "The operator has ended this connection.",
  suspended: "The operator has suspended this service. Try again later.",
  stopping: "Postroom is stopping. Try again shortly.",
  closed: "The connection was closed.",
} as const;

export type HangUpCause = keyof typeof HANG_UPS;

/** The reason of a connection's signal. `closed` means that the line has gone, and nothing more can be said. */
export class HangUp extends Refusal {
  constructor(readonly why: HangUpCause) {
    super("unavailable", HANG_UPS[why]);
  }
}
