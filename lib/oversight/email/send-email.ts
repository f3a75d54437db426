import { once } from "node:events";
import net from "node:net";
import { createTransport } from "nodemailer";
import type { Context } from "@/lib/platform/context";
import type { MessageDelivery } from "@/lib/platform/generated/client";
import { unseal } from "@/lib/platform/vault";
import { type Outcome, TRY_MS } from "../deliveries/outcome";
import type { Letter } from "../deliveries/queue";
import { reach } from "../deliveries/reach";
import { readMailServer } from "./mail-server";

const MAX_REPLY = 64 * 1024;

interface SmtpFault extends Error {
  code?: string;
  response?: string;
  responseCode?: number;
}

/** A 5xx for this message is final. Anything else may pass, or be mended in the settings before the next try. */
function outcomeOf({ code, message, response = message, responseCode = 0 }: SmtpFault): Outcome {
  if (code === "EAUTH") return { result: "again", note: `The mail server refused the user or password: ${response}` };
  if (code === "EENVELOPE" || code === "EMESSAGE") {
    return { result: responseCode >= 500 ? "refused" : "again", note: `The mail server answered: ${response}` };
  }
  if (/certificate/i.test(message)) {
    return { result: "again", note: `The mail server's certificate is not trusted: ${message}` };
  }
  if (code === "ETLS" || /SSL routines/.test(message)) {
    return { result: "again", note: "The mail server does not offer that kind of encryption on that port." };
  }
  return { result: "again", note: `The mail server did not take it: ${response}` };
}

export function letterText(letter: Letter, consoleUrl = ""): string {
  return `${letter.map(({ text, path }) => (path ? `${text}\n${consoleUrl}${path}` : text)).join("\n\n")}\n`;
}

export async function sendEmail(ctx: Context, delivery: MessageDelivery): Promise<Outcome> {
  const server = await readMailServer(ctx);
  if (!server) return { result: "refused", note: "No mail server is set." };
  const { host, port, security, user, password, from, authority } = server;
  const auth = password ? { user, pass: unseal(ctx, password) } : undefined;
  return reach(host, TRY_MS, async (guard) => {
    const connection = net.connect({ host, port, ...guard });
    await once(connection, "connect");
    // The socket is destroyed when the try ends, and by then nodemailer may have let go of it.
    connection.on("error", () => undefined);
    const encryption = {
      secure: security === "tls",
      requireTLS: security === "starttls",
      ignoreTLS: security === "none",
    };
    const tls = { host, ca: authority || undefined };
    return createTransport({ host, port, connection, auth, ...encryption, tls, maxResponseSize: MAX_REPLY })
      .sendMail({
        from: { name: "Postroom", address: from },
        to: { name: "", address: delivery.recipient },
        subject: delivery.subject,
        text: letterText(delivery.payload as Letter, ctx.config.publicUrl),
        date: delivery.createdAt,
        messageId: `<${delivery.uid}@${from.split("@")[1]}>`,
        headers: { "Auto-Submitted": "auto-generated" },
      })
      .then(({ response }): Outcome => ({ result: "sent", note: `The mail server answered: ${response}` }), outcomeOf);
  });
}
