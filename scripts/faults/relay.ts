import { once } from "node:events";
import net from "node:net";

export const HOST = "127.0.0.1";
/** A login and a few commands are shorter, so what comes after is as a rule a file. */
const PREAMBLE = 4000;
/** A partner that waits for a transfer which was refused hangs up, well before the harness tires of waiting for it. */
const SILENCE_MS = 15_000;

/** A line that can be told to break, once, after so many more bytes. */
export interface Cuttable {
  cutAfter: number;
}

/** Stands between a partner and a server, as a load balancer would, and breaks the line when it is told to. */
export class Relay implements Cuttable {
  cutAfter = Infinity;
  port = 0;
  private readonly server = net.createServer({ noDelay: true }, (caller) => this.join(caller));
  private readonly sockets = new Set<net.Socket>();

  /** `target` gives no port while no server is up: a dead one's port may be anyone's. */
  constructor(private readonly target: () => number | undefined) {}

  async open(): Promise<this> {
    await once(this.server.listen(0, HOST).unref(), "listening");
    this.port = (this.server.address() as net.AddressInfo).port;
    return this;
  }

  /** Counts a piece of a file, and says whether it was the one at which the line broke. */
  breaksAt({ length }: Buffer): boolean {
    if ((this.cutAfter -= length) > 0) return false;
    this.cutAfter = Infinity;
    for (const socket of this.sockets) socket.resetAndDestroy();
    return true;
  }

  private join(caller: net.Socket): void {
    const port = this.target();
    if (!port) return void caller.destroy();
    const server = net.connect({ host: HOST, port, noDelay: true });
    this.forward(caller, server);
    this.forward(server, caller);
  }

  private forward(from: net.Socket, to: net.Socket): void {
    this.sockets.add(from);
    from.setTimeout(SILENCE_MS, () => from.destroy());
    from.on("error", () => to.destroy());
    from.on("close", () => this.sockets.delete(from) && to.end());
    from.on("data", (piece: Buffer) => {
      const half = piece.length >> 1;
      to.write(piece.subarray(0, half));
      if (from.bytesRead < PREAMBLE || !this.breaksAt(piece)) to.write(piece.subarray(half));
    });
  }
}
