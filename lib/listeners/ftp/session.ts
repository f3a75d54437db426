import type tls from "node:tls";
import { explain } from "@/lib/platform/database/faults";
import { isRefusal } from "@/lib/platform/errors";
import type { Connection } from "../guard/connection";
import type { Unacknowledged } from "../views/view";
import type { Command, Control } from "./control";
import type { DataPort } from "./data-port";
import type { Walker } from "./walker";

/** A command's failure, with its reply code. */
export class Objection extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** All that one FTP connection has set. */
export class FtpSession {
  /** Set by a login. */
  walker?: Walker;
  user?: string;
  secureContext?: tls.SecureContext;
  /** Data connections use TLS. */
  protect = false;
  mustProtect = false;
  ascii = true;
  extendedOnly = false;
  /** The client has named itself as one that cannot go on without a path from PWD. */
  graphical = false;
  /** What REST, ALLO and RNFR leave for a later command. */
  offset = 0;
  size?: number;
  renaming?: string;
  previousVerb = "";
  quitting = false;
  /** Commands that came while a transfer ran, before its outcome could be known. */
  readonly early = new WeakSet<Command>();
  unacknowledged?: Unacknowledged;
  private news: string[] = [];
  private port?: DataPort;
  private spentPort?: DataPort;

  constructor(
    readonly control: Control,
    readonly connection: Connection,
    readonly localAddress: string,
  ) {}

  usePort(port?: DataPort): void {
    this.port?.close();
    this.port = port;
  }

  takePort(): DataPort {
    const { port } = this;
    if (!port) throw new Objection(425, "Use PASV, EPSV, PORT or EPRT first.");
    if (this.mustProtect && !this.protect) throw new Objection(521, "Data must be encrypted too. Send PROT P first.");
    this.port = undefined;
    return port;
  }

  leave(port?: DataPort): void {
    this.spentPort?.close();
    this.spentPort = port;
  }

  /** After a fault that may pass it stays unacknowledged, and the next command tries again. */
  async acknowledge(): Promise<void> {
    try {
      const words = await this.unacknowledged?.acknowledge();
      if (words && this.walker?.dialect) this.news.push(words);
      this.unacknowledged = undefined;
    } catch (error) {
      if (isRefusal(error) && error.code === "conflict") this.unacknowledged = undefined;
      throw new Objection(
        451,
        `The last transfer was not acknowledged. ${explain(error, this.connection.hub.log).message}`,
      );
    }
  }

  async abandon(): Promise<void> {
    const { unacknowledged } = this;
    this.unacknowledged = undefined;
    await unacknowledged?.abandon();
  }

  /** The guide tells of an acknowledgement at the end of the next reply to PWD, QUIT or a transfer. */
  withNews(text: string): string {
    return [text, ...this.news.splice(0)].join(" ");
  }
}
