import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { micOf } from "@/lib/formats/as2/receipt";
import { collect } from "@/lib/mail/store/read-content";
import { HOST, Relay } from "../relay";
import type { Keep, WayIn } from "./way";

/** A mailbox's AS2 ID is its code. A sender on loopback need not sign. */
export function as2In(mailbox: string, line: Relay): WayIn {
  return {
    mailbox,
    line,
    repeats: true,
    async send({ to, name, bytes, beforeUpload }) {
      await beforeUpload?.();
      const headers = {
        "AS2-From": mailbox,
        "AS2-To": to,
        "Message-ID": `<${name}@faults.example>`,
        "Content-Type": "application/octet-stream",
        "Disposition-Notification-To": "edi@faults.example",
        Connection: "close",
      };
      const body = new Uint8Array(bytes);
      const receipt = await (await fetch(`http://${HOST}:${line.port}/as2`, { method: "POST", headers, body })).text();
      if (!/^Disposition: .*; processed(\r?$|\/warning)/m.test(receipt)) throw new Error(receipt);
    },
  };
}

/** A partner's station, which takes plain messages and answers each with a receipt. Returns the line to it. */
export async function openStation(keep: Keep): Promise<Relay> {
  async function answer(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const [id, bytes] = [String(request.headers["message-id"]), await collect(request)];
    keep(id, bytes);
    const receipt = [
      ...["--part", "Content-Type: text/plain", "", "Kept.", "--part"],
      ...["Content-Type: message/disposition-notification", "", `Original-Message-ID: ${id}`],
      "Disposition: automatic-action/MDN-sent-automatically; processed",
      `Received-Content-MIC: ${micOf(bytes, "sha256")}`,
      ...["", "--part--", ""],
    ];
    const type = "multipart/report; report-type=disposition-notification; boundary=part";
    response.writeHead(200, { "content-type": type }).end(receipt.join("\r\n"));
  }
  const server = http.createServer(
    (request, response) => void answer(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(0, HOST).unref(), "listening");
  return new Relay(() => (server.address() as AddressInfo).port).open();
}
