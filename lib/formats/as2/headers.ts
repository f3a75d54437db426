import { As2Fault, quoted } from "./faults";
import { type Digest, digestNamed, DIGESTS, micalgOf } from "./algorithms";
import { type Fields, fieldOf, unquote } from "./mime";

/** 1.1 says that compressed messages can be read. */
const AS2_VERSION = "1.1";
const SIGNATURE_PROTOCOL = "pkcs7-signature";

export interface Parties {
  from: string;
  to: string;
  /** With its angle brackets, if its sender wrote any. */
  messageId: string;
}

export interface ReceiptRequest {
  signed: boolean;
  /** As the sender spells them, best first. */
  micalgs: string[];
  /** Where the sender wants it posted later. Without this it is the answer to the request. */
  url?: string;
  /** Options that the sender marked as required, and that cannot be met, make it fail. */
  requires: { otherProtocol: boolean; micalg: boolean };
}

function writeName(name: string): string {
  return /^[!#-[\]-~]+$/.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

export function newMessageId(from: string): string {
  return `<${crypto.randomUUID()}@${from.replace(/[^A-Za-z\d-]/g, "-").slice(0, 60)}>`;
}

/** For comparing: software differs on whether the brackets are part of it. */
export function bareId(messageId: string): string {
  return messageId.trim().replace(/^<|>$/g, "");
}

export function readParties(fields: Fields): Parties {
  const required = (name: string, max: number): string => {
    const value = unquote(fieldOf(fields, name.toLowerCase())?.trim() ?? "");
    if (!value) throw new As2Fault("processing", `It has no ${name} header, which every AS2 message needs.`);
    if (value.length <= max && /^[ -~]+$/.test(value)) return value;
    throw new As2Fault("processing", `Its ${name} header must be at most ${max} printable ASCII characters.`);
  };
  return { from: required("AS2-From", 128), to: required("AS2-To", 128), messageId: required("Message-ID", 998) };
}

export function writeParties({ from, to, messageId }: Parties, at: Date): Fields {
  return {
    "AS2-Version": AS2_VERSION,
    "AS2-From": writeName(from),
    "AS2-To": writeName(to),
    "Message-ID": messageId,
    Date: at.toUTCString().replace("GMT", "+0000"),
    "MIME-Version": "1.0",
  };
}

/** Undefined if the sender wants no receipt. */
export function readReceiptRequest(fields: Fields): ReceiptRequest | undefined {
  if (fieldOf(fields, "disposition-notification-to") === undefined) return undefined;
  const options = (fieldOf(fields, "disposition-notification-options") ?? "").replace(/["\s]/g, "").split(";");
  const option = (name: string): { required: boolean; values: string[] } => {
    const given = options.find((each) => each.toLowerCase().startsWith(`${name}=`)) ?? "";
    const words = given.slice(name.length + 1).split(",");
    const values = words.filter((word) => !/^(required|optional|)$/i.test(word));
    return { required: words[0]!.toLowerCase() === "required", values };
  };
  const [protocol, micalg] = [option("signed-receipt-protocol"), option("signed-receipt-micalg")];
  const signed = protocol.values.some((value) => value.toLowerCase() === SIGNATURE_PROTOCOL);
  const requires = { otherProtocol: protocol.required && !signed, micalg: micalg.required };
  return { signed, micalgs: micalg.values, url: fieldOf(fields, "receipt-delivery-option") || undefined, requires };
}

export function writeReceiptRequest(from: string, wish: { signedWith?: Digest; url?: string }): Fields {
  const { signedWith, url } = wish;
  const protocol = `signed-receipt-protocol=optional, ${SIGNATURE_PROTOCOL}`;
  return {
    // It must be there, but AS2 never uses its value.
    "Disposition-Notification-To": url ?? writeName(from),
    ...(signedWith && {
      "Disposition-Notification-Options": `${protocol}; signed-receipt-micalg=optional, ${micalgOf(signedWith)}`,
    }),
    ...(url && { "Receipt-Delivery-Option": url }),
  };
}

/** The first digest that the sender asks for and may have. */
export function wishedDigest(request: ReceiptRequest | undefined, allowWeak: boolean): Digest | undefined {
  return request?.micalgs.map(digestNamed).find((digest) => digest && (allowWeak || !DIGESTS[digest].weak));
}

/** A sender may compare names as text, so it gets its own spelling back. */
export function spellingOf(digest: Digest, request?: ReceiptRequest): string {
  return request?.micalgs.find((name) => digestNamed(name) === digest) ?? micalgOf(digest);
}

export function checkReceiptRequest(request: ReceiptRequest | undefined, allowWeak: boolean): void {
  if (request?.requires.otherProtocol) {
    throw new As2Fault("format", `It requires a kind of receipt other than ${SIGNATURE_PROTOCOL}.`);
  }
  if (request?.requires.micalg && !wishedDigest(request, allowWeak)) {
    const asked = quoted(request.micalgs.join(", "));
    throw new As2Fault("micAlgorithm", `It requires a receipt with the digest ${asked}. Ask for sha-256.`);
  }
}
