import ssh2 from "ssh2";
import { explain } from "@/lib/platform/database/faults";
import { fingerprintOf } from "@/lib/platform/fingerprint";
import type { Connection } from "../guard/connection";
import type { Login } from "../guard/door";
import type { MailboxSession } from "../mailbox-session";

const METHODS: ssh2.AuthenticationType[] = ["publickey", "password", "keyboard-interactive"];

/** A client offers each key that it has. Past this many, each miss counts as a failed try. */
const FREE_KEYS = 20;

/** Answers one connection's requests to log in. */
export class SshLogin {
  session?: MailboxSession;
  private keysOffered = 0;

  constructor(private readonly connection: Connection) {}

  async answer(request: ssh2.AuthContext): Promise<void> {
    const { connection } = this;
    try {
      const login = await this.check(request);
      if (!login) return request.reject(METHODS);
      if (login !== "key-known") this.session = login.session;
      request.accept();
    } catch (error) {
      const { code, message } = explain(error, connection.hub.log);
      connection.said(message);
      // A rejection can give no reason, and would be taken for a wrong password, after which a script may not call again.
      if (code === "unavailable") connection.hangUp("closed");
      else request.reject(METHODS);
    } finally {
      if (!this.session) connection.door.hangUpIfSpent();
    }
  }

  private async check(request: ssh2.AuthContext): Promise<Login | "key-known" | undefined> {
    if (request.method === "publickey") return this.checkKey(request);
    if (request.method !== "password" && request.method !== "keyboard-interactive") return undefined;
    const typed = request.method === "password" ? request.password : await askPassword(request);
    this.connection.heard("password ****");
    // A request to change the password gives an object, and Postroom never asks for one.
    return typeof typed === "string" ? this.connection.door.logInOrChange(request.username, typed) : undefined;
  }

  private async checkKey(request: ssh2.PublicKeyAuthContext): Promise<Login | "key-known" | undefined> {
    const { username, key, signature, blob, hashAlgo } = request;
    const { door } = this.connection;
    const fingerprint = fingerprintOf(key.data);
    this.connection.heard(`${signature ? "signature by" : "offer of"} key ${fingerprint}`);
    if (door.triesLeft === 0 || !(await door.acceptsKey(username, key.data))) {
      if (++this.keysOffered > FREE_KEYS) await door.countFailure("Offered too many keys.");
      return undefined;
    }
    if (!signature || !blob) return "key-known";
    const parsed = ssh2.utils.parseKey(key.data);
    if (!(parsed instanceof Error) && parsed.verify(blob, signature, hashAlgo) === true) {
      return door.logInProven(username, `the key ${fingerprint}`);
    }
    return void (await door.countFailure("Gave a false signature."));
  }
}

function askPassword(request: ssh2.KeyboardAuthContext): Promise<unknown> {
  return new Promise((resolve) =>
    request.prompt([{ prompt: "Password: ", echo: false }], (answers) => resolve(answers[0])),
  );
}
