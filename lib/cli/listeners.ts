import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { Switchboard } from "@/lib/listeners/guard/switchboard";
import { LISTENERS } from "@/lib/listeners/names";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { startListeners } from "@/lib/listeners/start-listeners";
import { terminalProtocols } from "@/lib/listeners/terminal/protocols";
import type { Hub } from "@/lib/platform/context";

/** Opens every port, and says where each listener is. */
export async function openListeners(hub: Hub, databaseUrl: string): Promise<{ stop(): Promise<void> }> {
  const protocols = await Promise.all([ftpProtocols(hub), sftpProtocols(hub), terminalProtocols(hub)]);
  const board = await Switchboard.start(hub, databaseUrl);
  const { started, close } = await startListeners(board, protocols.flat()).catch(async (error: unknown) => {
    await board.stop();
    throw error;
  });
  for (const { name, port, fault } of started) {
    console.log(fault ?? `${LISTENERS[name].label} listens on ${hub.config.host} port ${port}.`);
  }
  return {
    stop() {
      close();
      return board.stop();
    },
  };
}
