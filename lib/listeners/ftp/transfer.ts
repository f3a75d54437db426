import type net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import tls from "node:tls";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { explain } from "@/lib/platform/database/faults";
import type { ErrorCode } from "@/lib/platform/errors";
import type { DataPort } from "./data-port";
import { type FtpSession, Objection } from "./session";
import { drained, firstOf } from "../sockets";

/** A killed client's data connection ends like a finished one. Its control connection is given this long to follow. */
const SETTLE_MS = 60;
/** How long a client has to close a download's connection. One that leaves bytes unread resets it instead. */
const CLOSE_WITHIN = 250;
/** How long the rest of a refused upload is read and dropped. */
const DRAIN_MS = 2000;
const SLICE = 64 * 1024;

const BROKEN = "The data connection broke off.";

const CODES: Partial<Record<ErrorCode, number>> = { too_large: 552, empty_file: 550, broken_upload: 426 };

/** Node takes a reset that comes with the last bytes for an ordinary end. An empty write tells them apart. */
function refuseIfReset(socket: net.Socket): Promise<void> {
  return new Promise((resolve, reject) =>
    socket.write(Buffer.alloc(0), (error) => (error ? reject(error) : resolve())),
  );
}

/** One use of a data connection. ABOR, a hang-up or the end of the control connection stops it. */
export class Transfer {
  private readonly stop = new AbortController();
  private socket?: net.Socket;
  private announced = false;
  private receiving = false;
  private ended = false;

  private constructor(
    private readonly ftp: FtpSession,
    private readonly port: DataPort,
  ) {}

  /** Runs `work`, and answers with 226 or with what went wrong. */
  static async run(ftp: FtpSession, work: (transfer: Transfer) => Promise<void>): Promise<void> {
    const { control, connection } = ftp;
    const transfer = new Transfer(ftp, ftp.takePort());
    const abort = (): void => transfer.abort();
    control.onNews = (command) => {
      if (command) ftp.early.add(command);
      if (!command || command.verb === "ABOR") abort();
    };
    connection.signal.addEventListener("abort", abort);
    if (control.closed) abort();
    try {
      await work(transfer);
      control.reply(226, ftp.withNews("Transfer completed successfully. Data connection closed."));
    } catch (error) {
      transfer.breakOff();
      throw transfer.announced ? transfer.objectionTo(error) : error;
    } finally {
      control.onNews = undefined;
      connection.signal.removeEventListener("abort", abort);
      // The next transfer, or the end of the session, closes a connection that the client has left open.
      ftp.leave(transfer.port);
    }
  }

  /** With `settle`, the end of the data counts only if the client is still there a moment later. */
  async *receive(settle: boolean): AsyncGenerator<Uint8Array> {
    const socket = await this.open();
    this.receiving = true;
    yield* socket.iterator({ destroyOnReturn: false });
    this.ended = true;
    // A TLS client that is done may well reset the connection, by closing it with a session ticket unread.
    if (!this.ftp.protect) await refuseIfReset(socket);
    socket.end();
    if (!settle) return;
    await sleep(SETTLE_MS);
    this.stop.signal.throwIfAborted();
  }

  /** Returns a check of whether the client has, by then, been seen to leave some of it unread. */
  async send(bytes: Bytes): Promise<() => boolean> {
    const socket = await this.open();
    let closedCleanly = false;
    socket.once("end", () => (closedCleanly = this.ftp.protect || socket.writableEnded)).resume();
    const isBroken = (): boolean => !closedCleanly && (socket.errored !== null || socket.readableEnded);
    for await (const piece of bytes) {
      for (let at = 0; at < piece.length; at += SLICE) {
        if (socket.destroyed) throw new Objection(426, BROKEN);
        socket.write(piece.subarray(at, at + SLICE));
        await drained(socket);
        this.ftp.connection.touch();
      }
    }
    if (!socket.destroyed) await firstOf(socket.end(), ["finish", "close"]);
    this.ended = true;
    if (!socket.destroyed) await firstOf(socket, ["close"], CLOSE_WITHIN);
    if (isBroken() || !socket.writableFinished) throw new Objection(426, BROKEN);
    return isBroken;
  }

  /** A client that is uploading, or starting TLS, would meet a reset before the reply, and show that in its place. */
  private breakOff(): void {
    const close = (): void => {
      this.socket?.destroy();
      this.port.close();
    };
    if (this.announced && (!this.receiving || this.socket!.destroyed)) return close();
    this.socket?.on("end", close).resume();
    setTimeout(close, DRAIN_MS).unref();
  }

  private abort(): void {
    this.stop.abort();
    if (!this.ended) this.socket?.destroy(new Error("The transfer was stopped"));
  }

  private async open(): Promise<net.Socket> {
    const { control, protect, secureContext } = this.ftp;
    this.announced = true;
    control.reply(150, "Opening data connection");
    const socket = await this.port.open(this.stop.signal);
    this.stop.signal.throwIfAborted();
    if (socket.destroyed) throw new Objection(426, BROKEN);
    if (!protect) return (this.socket = socket);
    const secure = new tls.TLSSocket(socket, { isServer: true, secureContext });
    this.socket = secure.on("error", () => secure.destroy());
    await firstOf(secure, ["secure", "close"]);
    if (secure.destroyed) throw new Objection(425, "TLS failed on the data connection.");
    return secure;
  }

  private objectionTo(error: unknown): Objection {
    if (this.stop.signal.aborted) return new Objection(426, "Transfer aborted. Data connection closed.");
    if (!this.socket)
      return new Objection(425, "No data connection could be made. Check the firewall, or use passive mode.");
    if (error instanceof Objection) return error;
    const { code, message } = explain(error, this.ftp.connection.hub.log);
    return new Objection(CODES[code] ?? 451, message);
  }
}
