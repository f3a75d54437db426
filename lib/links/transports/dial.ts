import dns from "node:dns/promises";
import { once } from "node:events";
import net from "node:net";
import { addressProblem } from "@/lib/platform/addresses";
import { codeOf, messageOf, NETWORK_TROUBLES } from "@/lib/platform/errors";
import { oneLine } from "@/lib/platform/words";
import { Fault, isFault } from "../faults";
import type { Call } from "./transport";

/** A fault of the network, which may pass. `doing` is such as "connect to 192.0.2.1". */
export function lineFault(doing: string, error: unknown): Fault {
  if (isFault(error)) return error;
  const said = oneLine(messageOf(error), 200).replace(/[. ]+$/, "");
  const cut =
    /FIN packet|closed|Premature close|No response from server|Connection lost/i.test(said) && NETWORK_TROUBLES.EPIPE;
  const why =
    NETWORK_TROUBLES[codeOf(error) ?? ""] ?? (/^Time(out|d out)/.test(said) ? NETWORK_TROUBLES.ETIMEDOUT : cut || said);
  return new Fault("passing", `Could not ${doing}: ${why}.`);
}

type Dialling = Pick<Call, "host" | "port" | "timeout" | "log" | "signal">;

/** The addresses are checked as they were looked up, and only they are called, so a name cannot change in between. */
function lookUp({ host, log }: Dialling): Promise<string[]> {
  return log.step("Look up", async () => {
    const found = await dns.lookup(host, { all: true }).catch((error: unknown) => {
      throw lineFault(`look up ${host}`, error);
    });
    const addresses = found.map(({ address }) => address);
    if (!net.isIP(host)) log.note(`${host} is ${addresses.join(", ")}`);
    const problem = addresses.map(addressProblem).find(Boolean);
    if (problem) throw new Fault("stopping", problem);
    return addresses;
  });
}

async function connectTo(address: string, { port, timeout, signal }: Dialling): Promise<net.Socket> {
  const socket = net.connect({ host: address, port, signal, noDelay: true });
  const timer = setTimeout(() => socket.destroy(new Error("Timeout")), timeout);
  // Whoever uses the socket learns of a fault by its closing. Until then it must not end the process.
  socket.on("error", () => undefined);
  await once(socket, "connect").finally(() => clearTimeout(timer));
  return socket;
}

/** The steps "Look up" and "Connect", the second of which includes `greet`. The signal closes the socket. */
export async function dial(call: Dialling, greet?: (socket: net.Socket) => Promise<unknown>): Promise<net.Socket> {
  const { host, port, log } = call;
  const addresses = await lookUp(call);
  return log.step("Connect", async () => {
    let fault: Fault | undefined;
    for (const address of addresses) {
      log.note(`Connecting to ${address} port ${port}`);
      const socket = await connectTo(address, call).catch((error: unknown) => {
        fault = lineFault(`connect to ${host} port ${port}`, error);
      });
      if (!socket) continue;
      await greet?.(socket);
      return socket;
    }
    throw fault;
  });
}
