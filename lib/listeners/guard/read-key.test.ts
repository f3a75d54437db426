import fc from "fast-check";
import ssh2 from "ssh2";
import { expect, it } from "vitest";
import { fingerprintOf } from "@/lib/platform/fingerprint";
import { readPublicKey } from "./read-key";

const generate = (type, bits) => ssh2.utils.generateKeyPairSync(type, { bits });
const [rsa, ecdsa] = [generate("rsa", 2048), generate("ecdsa", 256)];

it.each([rsa, ecdsa])("reads a key in each form that people send it in", (pair) => {
  const [type, body] = pair.public.split(" ");
  const wrapped = body.replace(/.{64}/g, "$&\r\n");
  const forms = [
    `${type} ${body} edi desk\n`,
    `\ufeff\r\n  ${type}\t${body}  edi desk\r\n\r\n`,
    `from="192.0.2.1",no-pty ${type} ${body} edi desk`,
    `${type}\n${wrapped} edi desk`,
    `---- BEGIN SSH2 PUBLIC KEY ----\r\nComment: "edi \\\r\ndesk"\r\n${wrapped}\r\n---- END SSH2 PUBLIC KEY ----\r\n`,
  ];
  const fingerprint = fingerprintOf(Buffer.from(body, "base64"));
  for (const form of forms) expect(readPublicKey(form)).toEqual({ type, fingerprint, comment: "edi desk" });
});

it("says what is wrong with anything else", () => {
  expect(() => readPublicKey(rsa.private)).toThrow("private key");
  expect(() => readPublicKey(`${rsa.public}\n${ecdsa.public}`)).toThrow("one key at a time");
  expect(() => readPublicKey(generate("rsa", 1024).public)).toThrow("at least 2048 bits");
  expect(() => readPublicKey("SHA256:abc")).toThrow("Paste an Ed25519");
  fc.assert(
    fc.property(fc.nat(rsa.public.replace(/=*$/, "").length - 2), (length) => {
      expect(() => readPublicKey(rsa.public.slice(0, length))).toThrow(expect.objectContaining({ code: "invalid" }));
    }),
    { seed: 5 },
  );
});
