import type { Hub } from "@/lib/platform/context";
import type { Protocol } from "../listen";
import { linesOf } from "./language/messages";
import { PATIENCE, type Patience } from "./port/line";
import { serveCall } from "./port/serve-call";

export async function terminalProtocols(_: Hub, patience: Patience = PATIENCE): Promise<Protocol[]> {
  return [
    {
      name: "terminal",
      encrypted: false,
      serve: (socket, connection) => serveCall(socket, connection, patience),
      turnAway: (socket, refusal) => void socket.end(`${linesOf(refusal).join("\r\n")}\r\n`).resume(),
    },
  ];
}
