import { DIGESTS } from "@/lib/formats/as2/algorithms";
import { As2Fault } from "@/lib/formats/as2/faults";
import { readFileName } from "@/lib/formats/as2/file-name";
import { checkReceiptRequest, spellingOf } from "@/lib/formats/as2/headers";
import type { Entity } from "@/lib/formats/as2/mime";
import { micOf } from "@/lib/formats/as2/receipt";
import { payloadOf, unpack, type Unpacked } from "@/lib/formats/as2/unpack";
import { asEvidence } from "@/lib/mail/as2/save-message";
import { type As2Partner, rowOf, signerOf, trustIn } from "@/lib/partners/as2/load-partner";
import { pairOf } from "@/lib/partners/as2/own-keys";
import { isLoopback } from "@/lib/platform/addresses";
import type { Hub } from "@/lib/platform/context";
import { findAccount } from "../guard/check-login";
import type { Login } from "../guard/door";
import { deliverOnce } from "./deliver-once";
import { digestFor, type Exchange } from "./exchange";
import type { Reply } from "./reply";
import { type As2Request, TooLarge } from "./request";

/** An AS2 ID is no secret, so from another machine an unsigned message needs something more. */
async function logIn({ connection, password }: As2Request, code: string, opened: Unpacked): Promise<Login> {
  const { door, hub, address } = connection;
  connection.encrypted ||= !!opened.encryption;
  if (opened.signature) return door.logInProven(code, "its signature");
  if (isLoopback(address) || (await findAccount(hub.db, code)).access.allow.length > 0) {
    return door.logInProven(code, "its AS2 ID, from a trusted address");
  }
  if (password) return door.logIn(code, { password });
  throw new As2Fault("authentication", "Nothing proves who sent it. Sign it, or give the password by HTTP Basic.");
}

/** So that an admin can see who has moved to a new certificate. */
async function noteUse(
  { db, clock }: Hub,
  mailboxId: number,
  signerId?: number,
  encryptedToId?: number,
): Promise<void> {
  const ids = [signerId, encryptedToId].filter((id) => id !== undefined);
  if (ids.length > 0)
    await db.as2Certificate.updateMany({ where: { id: { in: ids } }, data: { lastSeenAt: clock.now() } });
  if (encryptedToId) await db.as2Partner.updateMany({ where: { mailboxId }, data: { encryptedToId } });
}

/** Opens a message, proves its sender, and delivers its file. */
export async function takeMessage(exchange: Exchange, sender: As2Partner, entity: Entity): Promise<Reply> {
  const { request, wish, own, limit } = exchange;
  const { hub } = request.connection;
  checkReceiptRequest(wish, sender.options.allowWeak);
  const pairs = own.map((row) => pairOf(hub, row));
  const opened = await unpack(entity, { ...trustIn(sender), pairs, mustSign: sender.certificates.length > 0, limit });
  const { signature, encryption, compressed } = opened;
  const signer = signature && signerOf(sender, signature.certificate, hub.clock.now());
  const { session } = await logIn(request, sender.mailbox.code, opened);
  await noteUse(hub, sender.mailboxId, signer?.id, encryption && rowOf(own, encryption.certificate).id);

  const { fields, body } = payloadOf(opened.entity);
  if (body.length > limit) throw new TooLarge(limit);
  if (body.length === 0) throw new As2Fault("processing", "The file in it is empty.");
  const digest = signature?.digest ?? digestFor(exchange);
  const signed = signature && DIGESTS[digest].label;
  return deliverOnce(exchange, session, {
    bytes: body,
    filename: readFileName(fields),
    mic: micOf(opened.covered, digest, spellingOf(digest, wish)),
    evidence: asEvidence(entity.fields, opened.evidence),
    facts: { signed, encrypted: encryption?.method, compressed, certificate: signer?.pem },
  });
}
