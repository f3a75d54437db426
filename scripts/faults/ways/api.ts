import { HOST, type Relay } from "../relay";
import type { WayIn, WayOut } from "./way";

export class Api {
  constructor(
    readonly line: Relay,
    readonly token: string,
  ) {}

  /** Throws unless the answer is a success. */
  async request(method: string, route: string, body?: object): Promise<Response> {
    const response = await fetch(`http://${HOST}:${this.line.port}/api/v1${route}`, {
      method,
      // A connection for each request spreads them over the web processes.
      headers: { authorization: `Bearer ${this.token}`, connection: "close" },
      body: Buffer.isBuffer(body) ? new Uint8Array(body) : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${route}: ${response.status} ${await response.text()}`);
    return response;
  }

  async json<Answer>(method: string, route: string, body?: object): Promise<Answer> {
    return JSON.parse((await (await this.request(method, route, body)).text()) || "null") as Answer;
  }
}

export function apiIn(mailbox: string, api: Api): WayIn {
  return {
    mailbox,
    line: api.line,
    async send({ to, name, bytes, beforeUpload }) {
      await beforeUpload?.();
      await api.json("POST", `/mailboxes/${mailbox}/send?to=${to}&filename=${name}`, bytes);
    },
  };
}

export function apiOut(mailbox: string, api: Api): WayOut {
  return {
    mailbox,
    line: api.line,
    async collect(keep) {
      const { items } = await api.json<{ items: { number: number }[] }>("GET", `/mailboxes/${mailbox}/entries`);
      for (const { number } of items) {
        const content = await api.request("GET", `/entries/${number}/content`);
        const arrival = keep(`entry ${number}`, Buffer.from(await content.arrayBuffer()));
        await api.json("POST", `/entries/${number}/received`);
        arrival.confirmed = true;
      }
    },
  };
}
