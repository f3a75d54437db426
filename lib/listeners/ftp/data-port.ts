import { randomInt } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import { isSameAddress } from "@/lib/platform/addresses";
import { codeOf, Refusal } from "@/lib/platform/errors";
import type { Connection } from "../guard/connection";

const CONNECT_WITHIN = 30_000;
const FIRST_UNPRIVILEGED = 1024;

/** Where one transfer's data connection will come from. */
export interface DataPort {
  /** The socket comes paused, with its errors heard. */
  open(signal: AbortSignal): Promise<net.Socket>;
  close(): void;
}

const ignore = (): void => undefined;

async function within<Value>(given: AbortSignal, wait: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, CONNECT_WITHIN);
  given.addEventListener("abort", abort);
  try {
    given.throwIfAborted();
    return await wait(stop.signal);
  } finally {
    clearTimeout(timer);
    given.removeEventListener("abort", abort);
  }
}

async function listenInRange(server: net.Server, host: string, from: number, to: number): Promise<number> {
  const count = to - from + 1;
  for (let tried = 0, start = randomInt(count); tried < count; tried++) {
    try {
      await once(server.listen(from + ((start + tried) % count), host), "listening");
      return (server.address() as net.AddressInfo).port;
    } catch (error) {
      if (codeOf(error) !== "EADDRINUSE") throw error;
    }
  }
  throw new Refusal("unavailable", `Every passive port from ${from} to ${to} is in use. Try again shortly.`);
}

/** Takes one connection, from the caller's own address, and then frees the port. */
export async function passivePort(connection: Connection, host: string): Promise<DataPort & { port: number }> {
  let arrived: net.Socket | undefined;
  const server = net.createServer({ pauseOnConnect: true, allowHalfOpen: true, noDelay: true }, (socket) => {
    socket.on("error", ignore);
    const address = socket.remoteAddress ?? "an unknown address";
    if (arrived || !isSameAddress(address, connection.address)) {
      connection.note(`Refused a data connection from ${address}.`);
      return void socket.destroy();
    }
    arrived = socket;
    server.close().emit("arrived");
  });
  const port = await listenInRange(server, host, connection.rules.passiveFrom, connection.rules.passiveTo);
  server.on("error", ignore);
  return {
    port,
    async open(signal) {
      if (!arrived) await within(signal, (signal) => once(server, "arrived", { signal }));
      return arrived!;
    },
    close() {
      server.close();
      arrived?.destroy();
    },
  };
}

/** Only the caller's own address, and no port of a system service, so that Postroom cannot be aimed at another. */
export function mayConnectTo(caller: string, address: string, port: number): boolean {
  return isSameAddress(caller, address) && Number.isInteger(port) && port >= FIRST_UNPRIVILEGED && port <= 65_535;
}

export function activePort({ address }: Connection, port: number, localAddress: string): DataPort {
  let socket: net.Socket | undefined;
  return {
    async open(signal) {
      const made = net.connect({ host: address, port, localAddress, allowHalfOpen: true, noDelay: true });
      socket = made.pause().on("error", ignore);
      await within(signal, (signal) => once(made, "connect", { signal }));
      return made;
    },
    close: () => void socket?.destroy(),
  };
}
