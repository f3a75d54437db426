import type net from "node:net";
import { PassThrough } from "node:stream";
import type ssh2 from "ssh2";
import { explain } from "@/lib/platform/database/faults";
import { type ErrorCode, messageOf } from "@/lib/platform/errors";
import { drained, firstOf } from "../sockets";
import type { Connection } from "../guard/connection";
import type { View } from "../views/view";
import { Handles } from "./handles";
import { Outbox } from "./outbox";
import { type Fields, malformed, packetsIn, payloadOf, withLength } from "./packets";
import {
  type Desk,
  LIMITS,
  POSIX_RENAME,
  REPLIES,
  type Reply,
  REQUESTS,
  STATUS,
  status,
  UNSUPPORTED,
} from "./requests";

const INIT = 1;
const VERSION = 3;
const CODES: Partial<Record<ErrorCode, number>> = { not_found: STATUS.noSuchFile, forbidden: STATUS.denied };

async function answer(packet: Fields, desk: Desk): Promise<Reply> {
  const { connection } = desk;
  const [type, id] = [packet.byte(), packet.uint32()];
  if (type === INIT) return [REPLIES.version, VERSION, POSIX_RENAME, "1", LIMITS, "1"];
  connection.touch();
  const [reply, ...fields] = await (REQUESTS[type]?.(packet, desk) ?? Promise.resolve(UNSUPPORTED)).catch(
    (error: unknown) => {
      const { code, message } = explain(error, connection.hub.log);
      connection.said(message);
      return status(CODES[code] ?? STATUS.failure, message);
    },
  );
  return [reply, id, ...fields];
}

/**
 * Speaks SFTP on a channel, one request at a time. The SFTP server in ssh2 is not used, because it cannot slow a
 * client down, offer an extension, or give scp its exit status.
 */
export async function serveSftp(
  channel: ssh2.ServerChannel,
  socket: net.Socket,
  view: View,
  connection: Connection,
): Promise<void> {
  const handles = new Handles(view, () => connection.hub.clock.now());
  // ssh2 neither ends nor drains a channel whose socket has gone.
  const requests = channel.pipe(new PassThrough());
  const outbox = new Outbox(channel, socket);
  let gone = false;
  const cut = (): void => {
    gone = true;
    channel.unpipe(requests).emit("drain");
    requests.end();
  };
  socket.once("close", cut);
  channel.on("error", cut).once("close", cut);
  try {
    // ssh2 would loop for ever on a client that takes packets of no bytes.
    if (!(channel.outgoing as { packetSize: number }).packetSize) throw malformed();
    for await (const packet of packetsIn(requests)) {
      if (gone || connection.signal.aborted) break;
      const [type, ...fields] = await answer(packet, { view, handles, connection });
      outbox.add(withLength(payloadOf(type, fields)));
      if (!gone && channel.writableNeedDrain) await firstOf(channel, ["drain"]);
      await drained(socket);
    }
    outbox.flush();
    channel.exit(0);
  } catch (error) {
    await connection.violation(messageOf(error));
  } finally {
    socket.off("close", cut);
    await handles.abandon().finally(() => channel.end());
  }
}
