import { answerAs2 } from "@/lib/listeners/as2/handler";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { Switchboard } from "@/lib/listeners/guard/switchboard";
import { LISTENERS } from "@/lib/listeners/names";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { publishListener, startListeners } from "@/lib/listeners/start-listeners";
import { terminalProtocols } from "@/lib/listeners/terminal/protocols";
import type { Hub } from "@/lib/platform/context";
import type { Handler } from "./http-server";

/** Opens every port, and says where each listener is. Returns how to close them. */
async function openPorts(board: Switchboard): Promise<() => void> {
  const { hub } = board;
  const protocols = await Promise.all([ftpProtocols(hub), sftpProtocols(hub), terminalProtocols(hub)]);
  const { started, close } = await startListeners(board, protocols.flat());
  for (const { name, port, fault } of started) {
    console.log(fault ?? `${LISTENERS[name].label} listens on ${hub.config.host} port ${port}.`);
  }
  return close;
}

export interface RunningListeners {
  /** Answers AS2's own paths, and leaves the rest to `next`. */
  before(next: Handler): Handler;
  stop(): Promise<void>;
}

/** AS2 is answered on the HTTP server's port, in front of the pages. The others, if wanted, have ports of their own. */
export async function openListeners(
  hub: Hub,
  databaseUrl: string,
  { httpPort, ownPorts }: { httpPort: number; ownPorts: boolean },
): Promise<RunningListeners> {
  const board = await Switchboard.start(hub, databaseUrl);
  let closePorts: (() => void) | undefined;
  try {
    await publishListener(board, { name: "as2", port: httpPort, fault: null });
    if (ownPorts) closePorts = await openPorts(board);
  } catch (error) {
    await board.stop();
    throw error;
  }
  return {
    before: (next) => async (request, response) => {
      if (!(await answerAs2(board, request, response))) await next(request, response);
    },
    stop() {
      closePorts?.();
      return board.stop();
    },
  };
}
