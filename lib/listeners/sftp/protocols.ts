import type net from "node:net";
import ssh2 from "ssh2";
import type { Hub } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { messageOf, type Refusal } from "@/lib/platform/errors";
import { firstOf } from "../sockets";
import type { Connection } from "../guard/connection";
import { privateHostKeys } from "../identity/host-keys";
import type { Protocol } from "../listen";
import { openView } from "../views/open-view";
import { ALGORITHMS, explainMismatch } from "./algorithms";
import { SshLogin } from "./login";
import { payloadOf, withLength } from "./packets";
import { serveSftp } from "./subsystem";

const SOFTWARE = "Postroom";
const MAX_CHANNELS = 10;
/** Room for a client's first line and its lists of algorithms. */
const OPENING_BYTES = 16 * 1024;
/** Some clients hide the words of a disconnection that is "by application". */
const [DISCONNECT, NOT_AVAILABLE] = [1, 7];

/** Says why before any key is agreed, in the one way that clients show. */
function turnAway(socket: net.Socket, { message }: Refusal): void {
  const payload = payloadOf(DISCONNECT, [NOT_AVAILABLE, message, "en"]);
  const padding = 4 + ((8 - ((payload.length + 9) % 8)) % 8);
  const packet = withLength(Buffer.concat([Uint8Array.of(padding), payload, Buffer.alloc(padding)]));
  socket.resume().end(Buffer.concat([Buffer.from(`SSH-2.0-${SOFTWARE}\r\n`), packet]));
}

/** Gathers in `working` all that must settle before the connection is over. */
function meet(client: ssh2.Connection, socket: net.Socket, connection: Connection, working: Set<Promise<void>>): void {
  const login = new SshLogin(connection);
  const track = (work: Promise<void>): void => {
    const settled = work.catch((error: unknown) => connection.note(explain(error, connection.hub.log).message));
    working.add(settled);
    void settled.then(() => working.delete(settled));
  };
  let channels = 0;
  client.on("authentication", (request) => void login.answer(request).catch(() => socket.destroy()));
  client.on("session", (accept, reject) => {
    if (channels >= MAX_CHANNELS) return reject();
    channels++;
    const session = accept().once("close", () => channels--);
    let begun = false;
    session.on("subsystem", (accept, reject, { name }) => {
      if (name !== "sftp" || begun) return reject?.();
      begun = true;
      track(
        serveSftp(accept(), socket, openView({ session: login.session!, connection, channel: "sftp" }), connection),
      );
    });
    const refuse = (_: unknown, reject?: () => void): void => {
      connection.note("Asked for a shell or a command. Only SFTP is offered: an older scp needs -s.");
      reject?.();
    };
    session.on("shell", refuse).on("exec", refuse);
  });
}

async function serve(hub: Hub, socket: net.Socket, connection: Connection): Promise<void> {
  const closed = firstOf(socket, ["close"]);
  const working = new Set<Promise<void>>();
  const hostKeys = await privateHostKeys(hub);
  if (socket.destroyed) return;
  let opening = Buffer.alloc(0);
  socket.on("data", function keep(bytes: Buffer) {
    opening = Buffer.concat([opening, bytes]);
    if (opening.length >= OPENING_BYTES) socket.off("data", keep);
  });
  let goodbye = (): unknown => socket.end();
  const server = new ssh2.Server({ hostKeys, algorithms: ALGORITHMS, ident: SOFTWARE }, (client, { header }) => {
    connection.heard(header.identRaw);
    goodbye = () => client.end();
    client.on("error", (error) => {
      const hints = /no matching/.test(error.message) ? explainMismatch(opening) : [];
      for (const text of hints.length > 0 ? hints : [`SSH ended: ${error.message}`]) connection.note(text);
    });
    meet(client, socket, connection, working);
  });
  connection.signal.addEventListener("abort", () => {
    if (socket.destroyed) return;
    connection.said(messageOf(connection.signal.reason));
    goodbye();
  });
  server.injectSocket(socket);
  await closed;
  await Promise.all(working);
}

export async function sftpProtocols(hub: Hub): Promise<Protocol[]> {
  return [{ name: "sftp", encrypted: true, serve: (socket, connection) => serve(hub, socket, connection), turnAway }];
}
