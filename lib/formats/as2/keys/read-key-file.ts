import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { OIDS, TAGS } from "../cms/asn1";
import { Ber } from "../cms/ber";
import { KeyFileFault } from "./password-cipher";
import { type KeyFile, readPkcs12, wrongPassword } from "./pkcs12";

/** A certificate, a PKCS#7 bundle of them, or a PKCS#12 file: the first field tells which. */
function readBinary(bytes: Buffer, password: string): KeyFile {
  const file = Ber.read(bytes);
  const first = file.field(0).raw[0];
  if (first === TAGS.integer) return readPkcs12(file, password);
  const bundled = first === TAGS.objectId && file.type === OIDS.signedData;
  const certificates = bundled ? file.inner.tagged(0)!.items : [file];
  return { certificates: certificates.map(({ raw }) => new X509Certificate(raw)), keys: [] };
}

function readKey(label: string, body: string, passphrase: string): KeyObject {
  const headers = (body.match(/(?:Proc-Type|DEK-Info): *[\w,-]+/g) ?? []).map((header) => `${header}\n`).join("");
  const lines = body.replace(/(?:Proc-Type|DEK-Info): *[\w,-]+|[^A-Za-z\d+/=]/g, "").replace(/.{1,64}/g, "$&\n");
  const key = `-----BEGIN ${label}-----\n${headers && `${headers}\n`}${lines}-----END ${label}-----\n`;
  try {
    return createPrivateKey({ key, passphrase });
  } catch (error) {
    throw /ENCRYPTED/.test(key) ? wrongPassword(passphrase) : error;
  }
}

/** Text as an editor saved it or an email carried it: any encoding, line ends, indents or words around the blocks. */
function readText(bytes: Buffer, password: string): KeyFile {
  const text = bytes.toString("latin1").replace(/\0|[^\n -~]|\\[rn]/g, "");
  const blocks = [...text.matchAll(/-{3,5} ?BEGIN ([A-Z\d ]+?) ?-{3,5}((?:[^-]|-(?!--))*)-{3,5} ?END /g)];
  if (blocks.length === 0) return readBinary(Buffer.from(text, "base64"), password);
  const file: KeyFile = { certificates: [], keys: [] };
  for (const [, label, body] of blocks as unknown as [string, string, string][]) {
    if (label.endsWith("PRIVATE KEY")) file.keys.push(readKey(label, body, password));
    else if (/CERTIFICATE$|^PKCS7$/.test(label)) {
      file.certificates.push(...readBinary(Buffer.from(body, "base64"), password).certificates);
    } else if (label.endsWith("REQUEST")) {
      throw new KeyFileFault("This is a request for a certificate. Give the certificate that was issued for it.");
    }
  }
  return file;
}

function readAny(bytes: Buffer, password: string): KeyFile {
  try {
    return bytes[0] === TAGS.sequence && bytes[1]! >= 0x80 ? readBinary(bytes, password) : readText(bytes, password);
  } catch (error) {
    if (error instanceof KeyFileFault) throw error;
    throw new KeyFileFault("This is not a certificate, or it is damaged. Give a PEM, DER, PKCS#7 or PKCS#12 file.");
  }
}

/** Of a chain, it gives the certificate that has the key, or else the one that issued no other. */
export function readKeyFile(bytes: Buffer, password = ""): { certificate: X509Certificate; key?: KeyObject } {
  const { certificates, keys } = readAny(bytes, password);
  if (certificates.length === 0) throw new KeyFileFault("The file has no certificate in it.");
  for (const key of keys) {
    const certificate = certificates.find((each) => each.checkPrivateKey(key));
    if (certificate) return { certificate, key };
  }
  if (keys.length > 0) throw new KeyFileFault("The private key in the file does not belong to its certificate.");
  const distinct = [...new Map(certificates.map((each) => [each.fingerprint256, each])).values()];
  const ends = distinct.filter((each) => !distinct.some((other) => other !== each && other.verify(each.publicKey)));
  if (ends.length === 1) return { certificate: ends[0]! };
  throw new KeyFileFault(
    `The file has ${distinct.length} certificates that are not one chain. Give them one at a time.`,
  );
}
