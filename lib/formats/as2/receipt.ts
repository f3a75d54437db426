import { type Digest, digestNamed, micalgOf } from "./algorithms";
import { digestOf, type Signing } from "./cms/signed-data";
import { type As2Fault, FAILURES } from "./faults";
import { newMessageId, type Parties, writeParties } from "./headers";
import * as mime from "./mime";
import { multipart, readParts } from "./multipart";
import { signEntity } from "./pack";

const REPORT = "multipart/report";
const NOTIFICATION = "message/disposition-notification";
const MAX_WORDS = 500;

/** What a message disposition notification (RFC 8098) says. */
export interface Report {
  originalId: string;
  /** Such as `processed`, or `processed/error: decryption-failed`. */
  disposition: string;
  /** True with a warning too. */
  processed: boolean;
  mic?: string;
  /** What it says to a person. */
  words: string;
}

export interface Answer {
  /** Of the message that it answers. */
  parties: Parties;
  outcome: { mic: string; words: string } | As2Fault;
  at: Date;
  signing?: Signing & { micalg: string };
}

/** A message integrity check as a receipt writes it: base64, a comma, and the digest's name. */
export function micOf(covered: Uint8Array, digest: Digest, name = micalgOf(digest)): string {
  return `${digestOf(digest, covered).toString("base64")}, ${name}`;
}

export function sameMic(a: string, b: string): boolean {
  const plain = (mic: string): string => {
    const [value = "", name = ""] = mic.split(",");
    return `${value.replace(/[\s=]/g, "")} ${digestNamed(name) ?? name}`;
  };
  return plain(a) === plain(b);
}

function textPart(type: string, text: string): Buffer {
  const fields = { "Content-Type": type, "Content-Transfer-Encoding": "7bit" };
  return mime.writeEntity({ fields, body: Buffer.from(text.replace(/[^ -~\r\n]/g, "?")) });
}

/** A whole receipt, with its AS2 headers. */
export function writeReceipt({ parties, outcome, at, signing }: Answer): mime.Entity {
  const failed = outcome instanceof Error;
  const notification = mime.writeFields({
    "Reporting-UA": "Postroom",
    "Original-Recipient": `rfc822; ${parties.to}`,
    "Final-Recipient": `rfc822; ${parties.to}`,
    "Original-Message-ID": parties.messageId,
    Disposition: `automatic-action/MDN-sent-automatically; ${failed ? FAILURES[outcome.failure] : "processed"}`,
    ...(!failed && { "Received-Content-MIC": outcome.mic }),
  });
  const words = failed ? `The message was not delivered. ${outcome.message}` : outcome.words;
  const report = multipart(`${REPORT}; report-type=disposition-notification`, [
    textPart("text/plain; charset=us-ascii", `${words}\r\n`),
    textPart(NOTIFICATION, notification),
  ]);
  const { fields, body } = signing ? signEntity(mime.writeEntity(report), signing, signing.micalg) : report;
  const back = { from: parties.to, to: parties.from, messageId: newMessageId(parties.to) };
  return { fields: { ...writeParties(back, at), Subject: "AS2 receipt", ...fields }, body };
}

/** What a detached signature is over, with nothing verified. */
export function withoutSignature(entity: mime.Entity): mime.Entity {
  if (mime.typeOf(entity) !== "multipart/signed") return entity;
  return mime.readEntity(readParts(entity)[0]?.bytes ?? Buffer.of());
}

/** Signed or not. */
export function isReceipt(entity: mime.Entity): boolean {
  try {
    return mime.typeOf(withoutSignature(entity)) === REPORT;
  } catch {
    return false;
  }
}

const oneLine = (text: string): string =>
  text
    .slice(0, MAX_WORDS)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim();

/** Reads the report of a receipt whose signature, if it had one, has been taken off. */
export function readReport(entity: mime.Entity): Report {
  if (mime.typeOf(entity) !== REPORT) throw mime.brokenMime("it is not a multipart/report");
  const parts = readParts(entity).map(({ bytes }) => mime.readEntity(bytes));
  const notification = parts.find((part) => mime.typeOf(part) === NOTIFICATION);
  const text = notification && mime.contentOf(notification).toString("latin1", 0, mime.MAX_HEADER_BYTES);
  const fields = mime.readFields(text?.trim() ?? "");
  const [originalId, given, mic] = ["original-message-id", "disposition", "received-content-mic"].map((name) =>
    mime.fieldOf(fields, name),
  );
  if (!given) throw mime.brokenMime("its report has no Disposition");
  const disposition = oneLine(given.slice(given.indexOf(";") + 1));
  const forPeople = parts.find((part) => part !== notification);
  return {
    originalId: oneLine(originalId ?? ""),
    disposition,
    processed: /^processed *($|\/ *warning)/i.test(disposition),
    mic: mic && oneLine(mic),
    words: forPeople ? oneLine(mime.contentOf(forPeople).toString()) : "",
  };
}
