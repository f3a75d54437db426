import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { HOST } from "../relay";

export const GIB = 1024 ** 3;

/** 2 GiB of one letter, which is more than the server may hold. */
export function flood(): Readable {
  const piece = Buffer.alloc(1024 * 1024, "A");
  return Readable.from(Array<Buffer>((2 * GIB) / piece.length).fill(piece));
}

/** Returns the status and the answer, which may come long before the body's end. */
export async function post(url: string, headers: http.OutgoingHttpHeaders, body: Readable | Buffer): Promise<string> {
  const request = http.request(url, { method: "POST", headers, agent: new http.Agent({ keepAlive: true }) });
  if (Buffer.isBuffer(body)) request.end(body);
  else body.pipe(request);
  const [response] = (await once(request, "response")) as [http.IncomingMessage];
  request.on("error", () => undefined);
  return `${response.statusCode} ${await text(response).finally(() => request.destroy())}`;
}

/** Returns all that a listener says until it hangs up. */
export async function say(port: number, words: Readable | string): Promise<string> {
  let told = "";
  const socket = net.connect({ host: HOST, port }).on("error", () => undefined);
  socket.on("data", (piece) => (told += String(piece))).on("end", () => socket.destroy());
  if (typeof words === "string") socket.end(words);
  else words.pipe(socket);
  await new Promise((resolve) => socket.once("close", resolve));
  return told;
}
