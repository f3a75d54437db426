import http from "node:http";
import https from "node:https";
import { type Outcome, TRY_MS } from "../deliveries/outcome";
import { reach } from "../deliveries/reach";

const REPLY_BYTES = 200;

export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

async function startOf(reply: http.IncomingMessage): Promise<string> {
  let start = Buffer.alloc(0);
  for await (const piece of reply) {
    start = Buffer.concat([start, piece as Buffer]);
    if (start.length >= REPLY_BYTES) break;
  }
  return start.toString("utf8", 0, REPLY_BYTES);
}

async function outcomeOf(reply: http.IncomingMessage): Promise<Outcome> {
  const status = reply.statusCode!;
  const note = `It answered ${status} ${http.STATUS_CODES[status] ?? ""}`.trim();
  if (status >= 200 && status < 300) return { result: "sent", note: `${note}.` };
  if (status === 410) return { result: "gone", note: `${note}.` };
  if (status >= 300 && status < 400) return { result: "again", note: `${note}, and redirects are not followed.` };
  const said = await startOf(reply);
  const retryAfter = Number(reply.headers["retry-after"]) * 1000 || undefined;
  return { result: "again", note: said.trim() ? `${note}: ${said}` : `${note}.`, retryAfter };
}

export function post(url: URL, headers: Record<string, string>, body: Buffer, within = TRY_MS): Promise<Outcome> {
  return reach(hostOf(url), within, async (guard) => {
    const reply = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const options = { method: "POST", headers, agent: false, ...guard };
      (url.protocol === "https:" ? https : http).request(url, options, resolve).on("error", reject).end(body);
    });
    return outcomeOf(reply);
  });
}
