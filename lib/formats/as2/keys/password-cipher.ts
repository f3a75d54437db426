import { createDecipheriv, pbkdf2Sync } from "node:crypto";
import { byOid, CIPHERS, type Digest } from "../algorithms";
import type { Ber } from "../cms/ber";
import { digestOf } from "../cms/signed-data";
import { decryptRc2Cbc } from "./rc2";

const PBES2 = "1.2.840.113549.1.5.13";
/** For all of one file, so that a small file cannot ask for hours of hashing. */
const MAX_ITERATIONS = 2_000_000;

const OLD_CIPHERS: Record<string, { cipher: string; keySize: number }> = {
  "1.2.840.113549.1.12.1.3": { cipher: "des-ede3-cbc", keySize: 24 },
  "1.2.840.113549.1.12.1.4": { cipher: "des-ede-cbc", keySize: 16 },
  "1.2.840.113549.1.12.1.5": { cipher: "rc2", keySize: 16 },
  "1.2.840.113549.1.12.1.6": { cipher: "rc2", keySize: 5 },
};

const HMACS = {
  sha1: { oid: "1.2.840.113549.2.7" },
  sha224: { oid: "1.2.840.113549.2.8" },
  sha256: { oid: "1.2.840.113549.2.9" },
  sha384: { oid: "1.2.840.113549.2.10" },
  sha512: { oid: "1.2.840.113549.2.11" },
};

const PURPOSES = { key: 1, iv: 2, mac: 3 };

/** Its message is for the person who gave the file. */
export class KeyFileFault extends Error {}

function repeated(bytes: Buffer, blockSize: number): Buffer {
  return Buffer.alloc(Math.ceil(bytes.length / blockSize) * blockSize, bytes.length > 0 ? bytes : 0);
}

/** The password of one PKCS#12 file, and the keys that are made from it. */
export class Password {
  private iterationsLeft = MAX_ITERATIONS;

  constructor(private readonly text: string) {}

  /** RFC 7292, appendix B. Without a size it gives one digest's worth. */
  derive(purpose: keyof typeof PURPOSES, digest: Digest, salt: Buffer, iterations: number, size = 0): Buffer {
    const blockSize = digest === "sha384" || digest === "sha512" ? 128 : 64;
    const password = Buffer.from(`${this.text}\0`, "utf16le").swap16();
    const input = Buffer.concat([repeated(salt, blockSize), repeated(password, blockSize)]);
    let output = Buffer.of();
    do {
      let hash: Buffer = Buffer.concat([Buffer.alloc(blockSize, PURPOSES[purpose]), input]);
      for (let left = this.spend(iterations); left > 0; left--) hash = digestOf(digest, hash);
      output = Buffer.concat([output, hash]);
      for (let at = input.length - 1, carry = 0; at >= 0; at--) {
        const place = at % blockSize;
        carry = input[at]! + hash[place % hash.length]! + (place === blockSize - 1 ? 1 : carry >>> 8);
        input[at] = carry;
      }
    } while (output.length < size);
    return size > 0 ? output.subarray(0, size) : output;
  }

  decrypt(algorithm: Ber, secret: Buffer): Buffer {
    const parameters = algorithm.field(1);
    const { cipher, key, iv } = algorithm.type === PBES2 ? this.newKey(parameters) : this.oldKey(algorithm);
    if (cipher === "rc2") return decryptRc2Cbc(key, iv, secret);
    const decrypter = createDecipheriv(cipher, key, iv);
    return Buffer.concat([decrypter.update(secret), decrypter.final()]);
  }

  private spend(iterations: number): number {
    if ((this.iterationsLeft -= iterations) >= 0) return iterations;
    throw new KeyFileFault("The file asks for over two million rounds of hashing. Export it again with fewer.");
  }

  private newKey(parameters: Ber): { cipher: string; key: Buffer; iv: Buffer } {
    const [salt, iterations, ...rest] = parameters.field(0).field(1).items;
    const hmac = rest.find(({ items }) => items.length > 0);
    const [digest, cipher] = [hmac ? byOid(HMACS, hmac.type) : "sha1", byOid(CIPHERS, parameters.field(1).type)];
    if (!digest || !cipher) throw unknownCipher();
    const key = pbkdf2Sync(this.text, salt!.octets, this.spend(iterations!.number), CIPHERS[cipher].keySize, digest);
    return { cipher, key, iv: parameters.field(1).field(1).octets };
  }

  private oldKey(algorithm: Ber): { cipher: string; key: Buffer; iv: Buffer } {
    const old = OLD_CIPHERS[algorithm.type];
    if (!old) throw unknownCipher();
    const [salt, iterations] = [algorithm.field(1).field(0).octets, algorithm.field(1).field(1).number];
    const key = this.derive("key", "sha1", salt, iterations, old.keySize);
    return { cipher: old.cipher, key, iv: this.derive("iv", "sha1", salt, iterations, 8) };
  }
}

function unknownCipher(): KeyFileFault {
  return new KeyFileFault("The file is locked with a cipher other than AES, 3DES or RC2. Export it again with AES.");
}
