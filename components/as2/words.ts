import { describeEncryption, DIGESTS } from "@/lib/formats/as2/algorithms";
import type { As2PartnerView } from "@/lib/partners/as2/read-setup";
import { counted } from "@/lib/platform/words";

export const MESSAGES_PATH = "/settings/as2/messages";

/** Such as "Signed (SHA-256), compressed". */
export function describeWrapping(how: {
  signed?: string | null;
  encrypted?: string | null;
  compressed: boolean;
}): string {
  const { signed, encrypted, compressed } = how;
  const words = [
    signed ? `Signed (${signed})` : "Not signed",
    encrypted ? `encrypted (${encrypted})` : "not encrypted",
  ];
  return [...words, ...(compressed ? ["compressed"] : [])].join(", ");
}

export function describeSending({
  certificates,
  sign,
  digest,
  encrypt,
  cipher,
  keyTransport,
  compress,
}: As2PartnerView): string {
  return describeWrapping({
    signed: sign ? DIGESTS[digest].label : null,
    encrypted: encrypt && certificates.length > 0 ? describeEncryption(cipher, keyTransport) : null,
    compressed: compress !== "none",
  });
}

export function describeReceipt({ certificates, receipt, signedReceipt, receiptMinutes }: As2PartnerView): string {
  const when = receipt === "sync" ? "synchronous" : `asynchronous, within ${counted(receiptMinutes, "minute")}`;
  return `${signedReceipt && certificates.length > 0 ? "Signed" : "Not signed"}, ${when}`;
}
