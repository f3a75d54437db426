import type { IncomingMessage, ServerResponse } from "node:http";
import { As2Fault } from "@/lib/formats/as2/faults";
import { ownCertificates, signerAmong } from "@/lib/partners/as2/own-keys";
import { AS2_PATH } from "@/lib/partners/as2/station";
import type { Hub } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { ADDRESS_HEADER } from "@/lib/platform/web-runtime";
import type { Connection } from "../guard/connection";
import type { Switchboard } from "../guard/switchboard";
import { As2Request } from "./request";
import { type Reply, refusalReply, textReply } from "./reply";
import { takePost } from "./take-post";

const TOLD = /^(as2-|content-(type|length)$|message-id$|disposition-notification-|receipt-delivery-|user-agent$)/i;

function send(response: ServerResponse, { status, fields, body }: Reply): void {
  if (response.headersSent) return;
  const always = { "Content-Length": body.length, "Cache-Control": "no-store", "X-Content-Type-Options": "nosniff" };
  response.writeHead(status, { ...fields, ...always }).end(body);
}

async function certificateReply(hub: Hub): Promise<Reply> {
  const { pem } = signerAmong(await ownCertificates(hub), hub.clock.now());
  return { status: 200, fields: { "Content-Type": "application/x-pem-file" }, body: Buffer.from(pem) };
}

async function serve(connection: Connection, message: IncomingMessage, response: ServerResponse): Promise<void> {
  const request = new As2Request(message, connection);
  connection.heard(`POST ${AS2_PATH}`);
  for (const [name, value] of Object.entries(request.fields))
    if (TOLD.test(name)) connection.heard(`${name}: ${value}`);
  const reply = await takePost(request)
    .catch(async (error: unknown) => {
      if (!(error instanceof As2Fault)) return refusalReply(explain(error, connection.hub.log));
      await connection.violation(error.message);
      return textReply(400, `Nothing was delivered. ${error.message}`);
    })
    .finally(() => request.release());
  connection.said(`${reply.status} ${reply.told ?? ""}`);
  send(response, reply);
}

async function answerPost(board: Switchboard, message: IncomingMessage, response: ServerResponse): Promise<void> {
  const { headers, socket } = message;
  const proxied = board.hub.config.trustProxy && String(headers["x-forwarded-proto"]).split(",").at(-1)!.trim();
  const address = String(headers[ADDRESS_HEADER] ?? socket.remoteAddress);
  const call = { listener: "as2", address, encrypted: proxied === "https" } as const;
  const refusal = await board.answer(call, (connection) => serve(connection, message, response));
  if (refusal) send(response, refusalReply(refusal));
}

/** Answers `/as2` and `/as2/certificate`, and says whether the request was for one of them. */
export async function answerAs2(
  board: Switchboard,
  message: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const path = message.url?.split("?")[0]?.replace(/\/$/, "");
  const reads = message.method === "GET" || message.method === "HEAD";
  if (path !== AS2_PATH && path !== `${AS2_PATH}/certificate`) return false;
  if (path === AS2_PATH && message.method === "POST") await answerPost(board, message, response);
  else if (path !== AS2_PATH && reads) {
    send(
      response,
      await certificateReply(board.hub).catch((error: unknown) => refusalReply(explain(error, board.hub.log))),
    );
  } else {
    const words = `Post AS2 messages to ${AS2_PATH}. The certificate is at ${AS2_PATH}/certificate.`;
    send(response, textReply(reads ? 200 : 405, words, { Allow: path === AS2_PATH ? "GET, HEAD, POST" : "GET, HEAD" }));
  }
  return true;
}
