import { As2Fault, quoted } from "@/lib/formats/as2/faults";
import type { Entity } from "@/lib/formats/as2/mime";
import { isReceipt } from "@/lib/formats/as2/receipt";
import { asEvidence } from "@/lib/mail/as2/save-message";
import { asSystem } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { LoginRefusal } from "../guard/refusals";
import { type Exchange, keepExchange, readExchange, respond } from "./exchange";
import type { Reply } from "./reply";
import type { As2Request } from "./request";
import { takeMessage } from "./take-message";
import { takeReceipt } from "./take-receipt";

/** A refused message is kept to show what was wrong with it, but anyone can send one. */
const REFUSED_BYTES_KEPT = 256 * 1024;

function faultOfLogin({ fault }: LoginRefusal): As2Fault {
  return fault === "unencrypted"
    ? new As2Fault("security", "It is not encrypted. Encrypt it, or send it over HTTPS.")
    : new As2Fault("authentication", "Its sender may not send from this address, or with this password.");
}

async function refuse(exchange: Exchange, fault: As2Fault, entity?: Entity): Promise<Reply> {
  const response = respond(exchange, fault);
  if (!exchange.sender) return response.reply;
  const evidence = entity && entity.body.length <= REFUSED_BYTES_KEPT ? asEvidence(entity.fields, entity) : undefined;
  const kept = { state: "refused", note: fault.message, evidence } as const;
  await transact(asSystem(exchange.request.connection.hub), (work) => keepExchange(work, exchange, response, kept));
  return response.reply;
}

/** A post is a message, or the receipt for one that Postroom sent. Any fault of a message gets its failure receipt. */
export async function takePost(request: As2Request): Promise<Reply> {
  const exchange = await readExchange(request);
  const { parties, sender, destination, limit } = exchange;
  let entity: Entity | undefined;
  try {
    if (!sender || destination === undefined) {
      const unknown = sender ? `AS2-To ${quoted(parties.to)}` : `AS2-From ${quoted(parties.from)}`;
      throw new As2Fault("authentication", `Its ${unknown} is not known here. Letter case counts.`);
    }
    entity = { fields: request.fields, body: await request.readBody(parties.messageId, limit) };
    if (isReceipt(entity)) return await takeReceipt(request.connection, sender, entity);
    return await takeMessage(exchange, sender, entity);
  } catch (error) {
    // The door has counted its own refusals already.
    if (error instanceof LoginRefusal) return refuse(exchange, faultOfLogin(error), entity);
    if (!(error instanceof As2Fault)) throw error;
    await request.connection.violation(error.message);
    return refuse(exchange, error, entity);
  }
}
