import { micalgOf } from "./algorithms";
import { compress } from "./cms/compressed-data";
import { encrypt, type Encrypting } from "./cms/enveloped-data";
import { signDetached, type Signing } from "./cms/signed-data";
import { dispositionFor } from "./file-name";
import { type Entity, writeEntity } from "./mime";
import { multipart } from "./multipart";

export interface Payload {
  bytes: Buffer;
  type: string;
  filename: string;
}

export interface Wrapping {
  signing?: Signing;
  encrypting?: Encrypting;
  /** Before or after signing. Receivers must read both. */
  compression?: "before" | "after";
}

export interface Packed {
  /** What is posted. */
  entity: Entity;
  /** What shows later what was sent: the signed entity, or else the payload's. */
  evidence: Entity;
  /** The bytes whose digest a receipt must return. */
  covered: Buffer;
}

function binaryEntity(type: string, filename: string, body: Buffer): Entity {
  const fields = { "Content-Type": type, "Content-Transfer-Encoding": "binary" };
  return { fields: { ...fields, "Content-Disposition": dispositionFor(filename) }, body };
}

function smimeEntity(kind: string, filename: string, body: Buffer): Entity {
  return binaryEntity(`application/pkcs7-mime; smime-type=${kind}; name="${filename}"`, filename, body);
}

async function compressed(entity: Entity): Promise<Entity> {
  return smimeEntity("compressed-data", "smime.p7z", await compress(writeEntity(entity)));
}

export function signEntity(content: Buffer, signing: Signing, micalg = micalgOf(signing.digest)): Entity {
  const type = "application/pkcs7-signature";
  const lines = signDetached(content, signing)
    .toString("base64")
    .match(/.{1,64}/g)!;
  const fields = {
    "Content-Type": `${type}; name="smime.p7s"`,
    "Content-Transfer-Encoding": "base64",
    "Content-Disposition": dispositionFor("smime.p7s"),
  };
  const signature = writeEntity({ fields, body: Buffer.from(`${lines.join("\r\n")}\r\n`) });
  return multipart(`multipart/signed; protocol="${type}"; micalg=${micalg}`, [content, signature]);
}

/** The payload goes byte for byte, whatever its line ends. */
export async function packMessage(payload: Payload, { signing, encrypting, compression }: Wrapping): Promise<Packed> {
  const plain = binaryEntity(payload.type, payload.filename, payload.bytes);
  const compressFirst = signing && compression === "before";
  const bare = !signing && !encrypting && !compression;
  const covered = bare ? payload.bytes : writeEntity(compressFirst ? await compressed(plain) : plain);
  const evidence = signing ? signEntity(covered, signing) : plain;
  const inner = compression && !compressFirst ? await compressed(evidence) : evidence;
  const entity = encrypting
    ? smimeEntity("enveloped-data", "smime.p7m", encrypt(writeEntity(inner), encrypting))
    : inner;
  return { entity, evidence, covered };
}
