import net from "node:net";
import { codeOf, messageOf, Refusal } from "@/lib/platform/errors";
import type { Connection } from "./guard/connection";
import type { Switchboard } from "./guard/switchboard";
import { LISTENERS, type PortListener } from "./names";

/** How long a caller has to read a goodbye. */
const GOODBYE_MS = 2000;
const KEEP_ALIVE_MS = 30_000;
/** Callers that wait for the guard's word. Past this a flood is dropped without asking the database. */
const MAX_WAITING = 1000;

/** One way of talking on a port. Its socket comes paused, with its errors heard. */
export interface Protocol {
  name: PortListener;
  /** From the first byte. */
  encrypted: boolean;
  /**
   * Settles when the socket has closed and whatever the caller left half done has been put right. When the
   * connection's signal aborts it says goodbye and ends the socket, which is destroyed soon after in any case.
   */
  serve(socket: net.Socket, connection: Connection): Promise<void>;
  /** Tells a caller why the guard will not let it in, and ends the socket. */
  turnAway(socket: net.Socket, refusal: Refusal): void;
}

export interface Listening {
  port: number;
  /** Takes no more callers. Those it has are the switchboard's to end. */
  close(): void;
}

function destroySoon(socket: net.Socket): void {
  if (!socket.destroyed) setTimeout(() => socket.destroy(), GOODBYE_MS).unref();
}

function listenFailure(error: unknown, name: PortListener, host: string, port: number): Refusal {
  const { label, setting } = LISTENERS[name];
  const causes: Record<string, string> = {
    EADDRINUSE: `port ${port} on ${host} is already in use. Stop the program that has it, or set ${setting} to another`,
    EACCES: `this user may not listen on port ${port}. Set ${setting} to 1024 or above`,
  };
  return new Refusal("unavailable", `${label} is not listening: ${causes[codeOf(error) ?? ""] ?? messageOf(error)}.`);
}

export async function listen(board: Switchboard, protocol: Protocol, port: number): Promise<Listening> {
  const { name, encrypted } = protocol;
  const { config, log } = board.hub;
  let waiting = 0;

  async function answer(socket: net.Socket): Promise<void> {
    socket.on("error", (err) => log.debug({ err }, "A caller's line failed"));
    if (!socket.remoteAddress || waiting >= MAX_WAITING) return void socket.destroy();
    waiting++;
    const refusal = await board.answer({ listener: name, address: socket.remoteAddress, encrypted }, (connection) => {
      waiting--;
      connection.signal.addEventListener("abort", () => destroySoon(socket));
      return socket.destroyed ? Promise.resolve() : protocol.serve(socket, connection);
    });
    if (!refusal) return;
    waiting--;
    destroySoon(socket);
    protocol.turnAway(socket, refusal);
  }

  const options = { pauseOnConnect: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };
  const server = net.createServer(options, (socket) => {
    answer(socket).catch((err: unknown) => log.error({ err }, "A caller could not be answered"));
  });
  await new Promise<void>((resolve, reject) => {
    server.on("error", (error) => reject(listenFailure(error, name, config.host, port)));
    server.listen(port, config.host, resolve);
  });
  return { port: (server.address() as net.AddressInfo).port, close: () => void server.close() };
}
