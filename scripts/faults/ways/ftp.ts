import { Readable, Writable } from "node:stream";
import { Client } from "basic-ftp";
import { HOST, type Relay } from "../relay";
import { PATIENCE_MS } from "../until";
import { oldestFirst, PASSWORD, type WayIn, type WayOut } from "./way";

const PIECE = 4096;

export type Security = false | "implicit";

export async function call(
  user: string,
  { port }: { port: number },
  secure: Security,
  talk: (client: Client) => Promise<void>,
): Promise<void> {
  const client = new Client(PATIENCE_MS);
  try {
    // The scratch hub's certificate is its own making.
    await client.access({
      host: HOST,
      port,
      user,
      password: PASSWORD,
      secure,
      secureOptions: { rejectUnauthorized: false },
    });
    await talk(client);
  } finally {
    client.close();
  }
}

/** Data connections do not pass through the relay, so their pieces are shown to it. */
function piecesOf(bytes: Buffer, line: Relay): Readable {
  let at = 0;
  return new Readable({
    highWaterMark: PIECE,
    read() {
      const piece = bytes.subarray(at, (at += PIECE));
      if (!line.breaksAt(piece)) this.push(piece.length > 0 ? piece : null);
    },
  });
}

/** In the mailbox dialect, where the next command acknowledges an upload. */
export function ftpIn(mailbox: string, line: Relay): WayIn {
  return {
    mailbox,
    line,
    send: ({ to, name, bytes, beforeUpload }) =>
      call(mailbox, line, false, async (client) => {
        await client.cd(to);
        await beforeUpload?.();
        await client.uploadFrom(piecesOf(bytes, line), name);
        await client.send("PWD");
      }),
  };
}

/** In folders, under a temporary name. */
export function ftpsIn(mailbox: string, line: Relay): WayIn {
  return {
    mailbox,
    line,
    send: ({ to, name, bytes, beforeUpload }) =>
      call(mailbox, line, "implicit", async (client) => {
        await beforeUpload?.();
        await client.uploadFrom(piecesOf(bytes, line), `/outbox/${to}/${name}.part`);
        await client.rename(`/outbox/${to}/${name}.part`, `/outbox/${to}/${name}`);
      }),
  };
}

export function ftpOut(mailbox: string, line: Relay, secure: Security): WayOut {
  return {
    mailbox,
    line,
    collect: (keep) =>
      call(mailbox, line, secure, async (client) => {
        for (const { name, delivery } of oldestFirst((await client.list("/inbox")).map((file) => file.name))) {
          const pieces: Buffer[] = [];
          const sink = new Writable({
            write(piece: Buffer, _, done) {
              pieces.push(piece);
              done(line.breaksAt(piece) ? new Error("The line was cut.") : null);
            },
          });
          await client.downloadTo(sink, `/inbox/${name}`);
          const arrival = keep(delivery, Buffer.concat(pieces));
          await client.send("PWD");
          arrival.confirmed = true;
        }
      }),
  };
}
