import type { KeyObject, X509Certificate } from "node:crypto";
import { KeyFileFault } from "@/lib/formats/as2/keys/password-cipher";
import { readKeyFile } from "@/lib/formats/as2/keys/read-key-file";
import { record } from "@/lib/platform/audit/record";
import type { Work } from "@/lib/platform/context";
import { Refusal, refuseField } from "@/lib/platform/errors";
import type { As2Certificate } from "@/lib/platform/generated/client";
import { dayOf } from "./standing";

const MIN_RSA_BITS = 2048;
const MAX_LIVE = 10;

/** Null for the hub. */
export type Holder = { id: number; code: string; partnerId: number } | null;

export interface GivenCertificate {
  certificate: X509Certificate;
  key?: KeyObject;
}

/** `content` is PEM, or a file of any kind in base64. A fault is laid at the form's `field`. */
export function readCertificate(content: string, password: string, field: string, now: Date): GivenCertificate {
  let given: GivenCertificate;
  try {
    given = readKeyFile(Buffer.from(content, /^[A-Za-z\d+/=\s]*$/.test(content) ? "base64" : "utf8"), password);
  } catch (error) {
    throw error instanceof KeyFileFault ? refuseField("invalid", field, error.message) : error;
  }
  const { publicKey, validTo } = given.certificate;
  const { asymmetricKeyType: type, asymmetricKeyDetails: details } = publicKey;
  if (type !== "ec" && !(type === "rsa" && details!.modulusLength! >= MIN_RSA_BITS)) {
    throw refuseField("invalid", field, `Its key is ${keyTypeOf(publicKey)}. AS2 needs RSA of 2048 bits or more.`);
  }
  if (new Date(validTo) <= now) throw refuseField("invalid", field, `It expired on ${dayOf(new Date(validTo))}.`);
  return given;
}

function keyTypeOf({ asymmetricKeyType: type, asymmetricKeyDetails: details }: KeyObject): string {
  return `${type?.toUpperCase()} ${details?.modulusLength ?? details?.namedCurve ?? ""}`.trim();
}

/** Its common name, or else the whole of its name. */
function nameOf(name = ""): string {
  const common = /^CN=(.*)$/m.exec(name)?.[1] ?? name.replaceAll("\n", ", ");
  return (
    common
      .replace(/\\(.)/g, "$1")
      .replace(/\p{Cc}/gu, " ")
      .slice(0, 200) || "No name"
  );
}

export async function recordCertificate(
  work: Work,
  holder: Holder,
  { subject, fingerprint }: Pick<As2Certificate, "subject" | "fingerprint">,
  deed: { action: string; words: string },
): Promise<{ summary: string }> {
  const summary = `${deed.words} the AS2 certificate "${subject}" of ${holder?.code ?? "the hub"}`;
  const about = holder ? `partner:${holder.partnerId}` : "settings";
  await record(work, { action: `certificate.${deed.action}`, subject: about, summary, after: { fingerprint } });
  return { summary };
}

/** One that the holder has retired is put back. Undefined if it has this one in use already. */
export async function storeCertificate(
  work: Work,
  holder: Holder,
  certificate: X509Certificate,
  more: { useFrom: Date | null; sealedKey?: string },
): Promise<As2Certificate | undefined> {
  const mailboxId = holder?.id ?? null;
  const held = await work.db.as2Certificate.findMany({ where: { mailboxId } });
  const same = held.find(({ fingerprint }) => fingerprint === certificate.fingerprint256);
  if (same && !same.retiredAt) return undefined;
  if (held.filter(({ retiredAt }) => !retiredAt).length >= MAX_LIVE) {
    throw new Refusal("conflict", `${holder?.code ?? "The hub"} has ${MAX_LIVE} certificates. Retire one first.`);
  }
  const starts = new Date(certificate.validFrom);
  const data = {
    ...more,
    useFrom: more.useFrom && more.useFrom < starts ? starts : more.useFrom,
    mailboxId,
    fingerprint: certificate.fingerprint256,
    pem: certificate.toString(),
    subject: nameOf(certificate.subject),
    issuer: nameOf(certificate.issuer),
    keyType: keyTypeOf(certificate.publicKey),
    expiresAt: new Date(certificate.validTo),
    addedAt: work.now,
    retiredAt: null,
  };
  const row = await work.db.as2Certificate.upsert({ where: { id: same?.id ?? 0 }, create: data, update: data });
  await recordCertificate(work, holder, row, { action: "added", words: "Added" });
  return row;
}
