import { X509Certificate } from "node:crypto";
import { describeEncryption, type Digest, DIGESTS } from "@/lib/formats/as2/algorithms";
import { newMessageId, type Parties, writeParties, writeReceiptRequest } from "@/lib/formats/as2/headers";
import type { Entity } from "@/lib/formats/as2/mime";
import { packMessage, type Payload } from "@/lib/formats/as2/pack";
import { micOf } from "@/lib/formats/as2/receipt";
import { asEvidence, type NewMessage } from "@/lib/mail/as2/save-message";
import { type As2Partner, requireAs2Partner } from "@/lib/partners/as2/load-partner";
import { ownCertificates, pairOf, signerAmong } from "@/lib/partners/as2/own-keys";
import { currentOf, dayOf, isLive } from "@/lib/partners/as2/standing";
import { readStation, stationUrl } from "@/lib/partners/as2/station";
import type { Context } from "@/lib/platform/context";
import type { As2Certificate } from "@/lib/platform/generated/client";
import { Fault } from "../faults";
import type { Caller } from "../transports/connect-site";

export interface Prepared {
  partner: As2Partner;
  /** What is posted, with all its headers. */
  entity: Entity;
  row: NewMessage & { mics: string[]; receiptSigned: boolean; receiptLater: boolean };
}

export interface Origin {
  /** The mailbox that sent the file. */
  source?: string;
  /** Gives the Message-ID of an earlier attempt at this same message, if there was one. */
  earlierId?(parties: Omit<Parties, "messageId">, mic: string): string | undefined;
}

/** Undefined only for a partner that has never had one: when its last expires or is retired, nothing goes in the clear. */
async function partnerCertificate(
  ctx: Context,
  { certificates, mailbox }: As2Partner,
): Promise<As2Certificate | undefined> {
  const current = currentOf(certificates, ctx.clock.now());
  if (current || (await ctx.db.as2Certificate.count({ where: { mailboxId: mailbox.id } })) === 0) return current;
  throw new Fault(
    "stopping",
    `The AS2 certificate of ${mailbox.code} has expired or been retired. Import its new one.`,
  );
}

async function signingCertificate(ctx: Context, { signWithId }: As2Partner): Promise<As2Certificate> {
  const row = signerAmong(await ownCertificates(ctx), ctx.clock.now(), signWithId);
  if (isLive(row, ctx.clock.now())) return row;
  throw new Fault(
    "stopping",
    `The hub's AS2 certificate expired on ${dayOf(row.expiresAt)}. Generate or import a new one.`,
  );
}

/** Wraps a file as the partner's settings say, and tells the log what it did. */
export async function prepareMessage({ ctx, link, log }: Caller, payload: Payload, origin: Origin): Promise<Prepared> {
  const [partner, station, at] = [
    await requireAs2Partner(ctx.db, link.mailbox.code),
    await readStation(ctx),
    ctx.clock.now(),
  ];
  const {
    sign,
    digest,
    encrypt,
    cipher,
    keyTransport: transport,
    compress,
    receipt,
    signedReceipt,
    sendAs,
  } = partner.options;
  const theirs = encrypt || signedReceipt ? await partnerCertificate(ctx, partner) : undefined;
  const ours = sign ? await signingCertificate(ctx, partner) : undefined;
  if (encrypt && theirs && !theirs.keyType.startsWith("RSA")) {
    throw new Fault(
      "stopping",
      `The certificate "${theirs.subject}" has no RSA key, so nothing can be encrypted to it.`,
    );
  }
  const signing = ours && { pair: pairOf(ctx, ours), digest, at };
  const encrypting =
    encrypt && theirs ? { certificate: new X509Certificate(theirs.pem), cipher, transport } : undefined;
  const compression = compress === "none" ? undefined : compress;
  const { entity, evidence, covered } = await packMessage(payload, { signing, encrypting, compression });

  const receiptSigned = signedReceipt && !!theirs;
  // With no signature either way the receiver chooses the digest, and RFC 4130 suggests SHA-1.
  const digests = new Set<Digest>(signing || receiptSigned ? [digest] : [digest, "sha256", "sha1"]);
  const mics = [...digests].map((each) => micOf(covered, each));
  const source =
    sendAs === "source" && (await ctx.db.as2Partner.findFirst({ where: { mailbox: { code: origin.source ?? "" } } }));
  const names = { from: source ? source.as2Id : station.id, to: partner.as2Id };
  const parties = { ...names, messageId: origin.earlierId?.(names, mics[0]!) ?? newMessageId(names.from) };
  const url = receipt === "async" ? await stationUrl(ctx, station) : undefined;
  const headers = {
    ...writeParties(parties, at),
    Subject: payload.filename.replace(/[^ -~]/g, "_"),
    ...writeReceiptRequest(names.from, { signedWith: receiptSigned ? digest : undefined, url }),
  };

  const [signed, encrypted] = [signing && DIGESTS[digest].label, encrypting && describeEncryption(cipher, transport)];
  if (compression) log.note("Compressed");
  log.note(signed ? `Signed with "${ours!.subject}" (${signed})` : "Not signed");
  log.note(
    encrypted
      ? `Encrypted to "${theirs!.subject}" (${encrypted})`
      : `Not encrypted${encrypt ? ": it has no certificate on file" : ""}`,
  );
  log.note(`Its digest is ${mics[0]}`);
  const facts = { signed, encrypted, compressed: !!compression, mics, receiptSigned, receiptLater: !!url };
  const kept = { parties, mailbox: partner.mailbox.code, evidence: asEvidence(headers, evidence) };
  return {
    partner,
    entity: { fields: { ...headers, ...entity.fields }, body: entity.body },
    row: { direction: "out", state: "awaiting", ...facts, ...kept },
  };
}
