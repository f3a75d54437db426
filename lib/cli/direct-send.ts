import type http from "node:http";
import { sendOverHttp } from "@/lib/mail/own/send-over-http";
import { requirePermission } from "@/lib/platform/access/roles";
import { findBearer } from "@/lib/platform/access/tokens";
import type { Hub } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { replyHeaders } from "@/lib/platform/idempotency";
import { ADDRESS_HEADER } from "@/lib/platform/web-runtime";
import { answerRefusal, type Handler } from "./http-server";

const SEND_PATH = /^\/api\/v1\/mailboxes\/([\w-]+)\/send(?:\?|$)/;

/** Returns false if the caller has no token. */
async function answerSend(hub: Hub, mailbox: string, ...[request, response]: Parameters<Handler>): Promise<boolean> {
  const headers = { get: (name: string) => headerOf(request, name) };
  const actor = await findBearer(hub, headers.get("authorization"), headers.get(ADDRESS_HEADER)!);
  if (!actor) return false;
  const ctx = { actor, ...hub };
  requirePermission(ctx, "mailboxes.use");
  // Leaving the loop early does not close the connection, so that the client can still be told why.
  const bytes = request.iterator({ destroyOnReturn: false });
  const reply = await sendOverHttp(ctx, { mailbox, url: new URL(request.url!, "http://localhost"), headers, bytes });
  const length = { "content-length": Buffer.byteLength(reply.answer) };
  response.writeHead(reply.status, Object.assign(length, replyHeaders(reply))).end(reply.answer);
  return true;
}

function headerOf({ headers }: http.IncomingMessage, name: string): string | null {
  return headers[name.toLowerCase()]?.toString() ?? null;
}

/** Answers programs' sends in front of the pages, because Next.js costs more for each request than a small file does. */
export function withDirectSend(hub: Hub, pages: Handler): Handler {
  return async (request, response) => {
    const mailbox = request.method === "POST" && SEND_PATH.exec(request.url ?? "")?.[1];
    try {
      if (mailbox && (await answerSend(hub, mailbox, request, response))) return;
    } catch (error) {
      return answerRefusal(response, explain(error, hub.log));
    }
    return pages(request, response);
  };
}
