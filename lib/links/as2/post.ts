import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { pipeline } from "node:stream/promises";
import tls from "node:tls";
import type { Entity, Fields } from "@/lib/formats/as2/mime";
import { MAX_RECEIPT_BYTES } from "@/lib/mail/as2/judge-receipt";
import type { Bytes } from "@/lib/mail/intake/send-file";
import { Fault } from "../faults";
import { oneLine } from "@/lib/platform/words";
import { dial, lineFault } from "../transports/dial";
import type { Call } from "../transports/transport";

const SLICE = 256 * 1024;

export interface Answer extends Entity {
  status: number;
}

export interface Posting {
  entity: Entity;
  https: boolean;
  /** Passes the body at a queue's pace. */
  meter?(bytes: Bytes): Bytes;
}

function* slicesOf(body: Buffer): Generator<Buffer> {
  for (let at = 0; at < body.length; at += SLICE) yield body.subarray(at, at + SLICE);
}

/** The certificate is judged by `verify`, where a pin may stand in for an authority. */
async function secure(plain: net.Socket, { host, verify, timeout }: Call): Promise<net.Socket> {
  const socket = tls.connect({
    socket: plain,
    host,
    servername: net.isIP(host) ? undefined : host,
    rejectUnauthorized: false,
  });
  socket.on("error", () => undefined);
  await once(socket, "secureConnect", { signal: AbortSignal.timeout(timeout) }).catch((error: unknown) => {
    throw lineFault("start TLS", error instanceof Error && error.name === "AbortError" ? "Timeout" : error);
  });
  await verify({ fingerprint: socket.getPeerCertificate().fingerprint256, vouched: socket.authorized });
  return socket;
}

async function readAnswer(response: http.IncomingMessage, { log }: Call): Promise<Answer> {
  const fields = Object.fromEntries(Object.entries(response.headers).map(([name, value]) => [name, String(value)]));
  log.heard(`${response.statusCode} ${response.statusMessage}`);
  for (const [name, value] of Object.entries(fields)) if (name !== "set-cookie") log.heard(`${name}: ${value}`);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of response as AsyncIterable<Buffer>) {
    if ((size += piece.length) > MAX_RECEIPT_BYTES)
      throw new Fault("lasting", "The partner's answer is larger than 1 MiB.");
    pieces.push(piece);
  }
  return { status: response.statusCode!, fields, body: Buffer.concat(pieces) };
}

async function exchange(
  socket: net.Socket,
  call: Call,
  { entity, https, meter = (bytes) => bytes }: Posting,
): Promise<Answer> {
  const { host, port, user, password, log } = call;
  const path = call.folder.replace(/^\/?/, "/").replace(/[^!-~]+/g, encodeURIComponent);
  // HTTP has no transfer encodings of MIME's kind, and some servers refuse the header.
  const { "Content-Transfer-Encoding": encoding, ...fields }: Fields = entity.fields;
  const headers = { ...fields, "Content-Length": entity.body.length, "User-Agent": "Postroom" };
  log.sent([`POST ${path}`, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)].join("\n"));
  const auth = user || password ? `${user}:${password ?? ""}` : undefined;
  const where = { host, port, path, defaultPort: https ? 443 : 80, createConnection: () => socket };
  const request = http.request({ ...where, method: "POST", auth, headers });
  request.setTimeout(call.timeout, () => request.destroy(new Error("Timeout")));
  const answered = (once(request, "response") as Promise<[http.IncomingMessage]>).then(([response]) =>
    readAnswer(response, call),
  );
  const failing = (doing: string) => (error: unknown) => Promise.reject(lineFault(doing, error));
  // A server that refuses a message may answer before it has read it.
  await log.step("Send", () =>
    Promise.race([answered, pipeline(meter(slicesOf(entity.body)), request)]).catch(failing("send it")),
  );
  return log.step("Wait for the answer", () => answered.catch(failing("get an answer")));
}

/** Posts to `call.folder` as a path. No redirect is followed: it could lead to any address. */
export async function post(call: Call, posting: Posting): Promise<Answer> {
  const plain = await dial(call);
  try {
    return await exchange(
      posting.https ? await call.log.step("Secure", () => secure(plain, call)) : plain,
      call,
      posting,
    );
  } finally {
    plain.destroy();
  }
}

/** Undefined for a success. */
export function statusFault({ status, fields, body }: Answer): Fault | undefined {
  if (status >= 200 && status < 300) return undefined;
  const words = /^text\/plain/i.test(fields["content-type"] ?? "") ? oneLine(body.toString(), 300).trim() : "";
  const moved = fields.location
    ? ` It points to ${oneLine(fields.location, 200)}: change the address if that is right.`
    : "";
  const message = `The partner's server answered ${status} ${http.STATUS_CODES[status] ?? ""}.${words && ` It said: ${words}`}${moved}`;
  if (status === 401 || status === 403) return new Fault("stopping", message);
  return new Fault(status >= 500 || status === 408 || status === 429 ? "passing" : "lasting", message);
}
