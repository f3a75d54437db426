import { makeCertificate } from "@/lib/partners/as2/make-certificate";

export const AT = new Date("2026-03-02T09:00:00Z");

export const newPair = (name, years = 3, at = AT) => makeCertificate({ name, years, bits: 2048 }, at);

/** Every way of wrapping a message. */
export const COMBINATIONS = [false, true].flatMap((sign) =>
  [false, true].flatMap((encrypt) =>
    (sign ? [undefined, "before", "after"] : [undefined, "before"]).map((compression) => ({
      sign,
      encrypt,
      compression,
    })),
  ),
);

export function wrappingOf({ sign, encrypt, compression, digest, cipher, transport }, sender, receiver) {
  return {
    signing: sign ? { pair: sender, digest: digest ?? "sha256", at: AT } : undefined,
    encrypting: encrypt
      ? { certificate: receiver.certificate, cipher: cipher ?? "aes-256-cbc", transport: transport ?? "pkcs1" }
      : undefined,
    compression,
  };
}

/** Every byte value, with both line ends, a lone CR, and dashes at the start of a line. */
export const BINARY = Buffer.concat([
  Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  Buffer.from("one\ntwo\r\n--three\r\r\n\n\0end"),
]);
