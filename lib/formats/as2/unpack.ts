import { OIDS, TAGS } from "./cms/asn1";
import { Ber } from "./cms/ber";
import { decompress } from "./cms/compressed-data";
import { decrypt, type Decrypted, undecryptable } from "./cms/enveloped-data";
import type { KeyPair } from "./cms/identify";
import { type Signature, type Trust, verifySignedData } from "./cms/signed-data";
import { As2Fault, failingAs } from "./faults";
import { brokenMime, contentOf, type Entity, readEntity, typeOf, withCrlf } from "./mime";
import { readParts } from "./multipart";

/** Room for a part's headers, so that the limit is one on the file. */
const HEADER_ROOM = 1024;

export interface Keyring extends Trust {
  /** The receiver's own. */
  pairs: KeyPair[];
  mustSign: boolean;
  /** In bytes, after decompression. */
  limit: number;
}

export interface Unpacked {
  /** What was inside all the layers: a payload, or a receipt's report. */
  entity: Entity;
  signature?: Signature;
  encryption?: Omit<Decrypted, "content">;
  compressed: boolean;
  /** The signed entity, or else the payload's. It can be checked without a private key. */
  evidence: Entity;
  /** The bytes whose digest a receipt returns (RFC 4130, 7.3.1 and RFC 5402, 4). */
  covered: Buffer;
}

const damagedSignature = (): As2Fault => new As2Fault("integrity", "Its signature is damaged and cannot be read.");

/** Some senders write base64 without saying so, and some say so after a proxy has decoded it. */
function readCms({ body }: Entity): { type: string; data: Ber } {
  const info = Ber.read(body[0] === TAGS.sequence ? body : Buffer.from(body.toString("latin1"), "base64"));
  return { type: info.type, data: info.inner };
}

/** An entity that is too damaged to say what it is fails as what its header calls it. */
function unreadable({ fields }: Entity): As2Fault {
  const header = Object.values(fields).join();
  if (/compressed-data/i.test(header)) return new As2Fault("decompression", "Its compressed data is damaged.");
  return /signed-data/i.test(header) ? damagedSignature() : undecryptable();
}

function verifyDetached(entity: Entity, trust: Trust): Signature {
  const [content, signature, ...others] = readParts(entity);
  if (!content || !signature || others.length > 0) throw brokenMime("a signed message must have exactly two parts");
  function* readings(): Generator<Buffer> {
    yield content!.bytes;
    if (content!.otherwise) yield content!.otherwise;
    yield withCrlf(content!.bytes);
  }
  const signatureEntity = readEntity(signature.bytes);
  return failingAs(damagedSignature(), () => verifySignedData(readCms(signatureEntity).data, readings, trust));
}

/** Takes off one layer. Undefined if there is none left. Each kind comes once, which bounds the work. */
async function peel(state: Unpacked, keyring: Keyring): Promise<Unpacked | undefined> {
  const { entity } = state;
  const once = (seen: unknown, deed: string): void => {
    if (seen) throw new As2Fault("processing", `It is ${deed} twice, which AS2 does not allow.`);
  };
  const signed = (verify: () => Signature): Unpacked => {
    once(state.signature, "signed");
    const signature = verify();
    return { ...state, signature, entity: readEntity(signature.content), evidence: entity, covered: signature.content };
  };
  const opened = (bytes: Buffer, inner: Entity): Unpacked =>
    state.signature ? { ...state, entity: inner } : { ...state, entity: inner, evidence: inner, covered: bytes };

  if (typeOf(entity) === "multipart/signed") return signed(() => verifyDetached(entity, keyring));
  if (!/^application\/(x-)?pkcs7-mime$/.test(typeOf(entity))) return undefined;
  const { type, data } = failingAs(unreadable(entity), () => readCms(entity));
  if (type === OIDS.signedData) {
    const verify = (): Signature => verifySignedData(data, () => [data.field(2).inner.octets], keyring);
    return signed(() => failingAs(damagedSignature(), verify));
  }
  if (type === OIDS.compressedData) {
    once(state.compressed, "compressed");
    const bytes = await decompress(data, keyring.limit + HEADER_ROOM);
    return { ...opened(bytes, readEntity(bytes)), compressed: true };
  }
  once(state.encryption, "encrypted");
  const { content, ...encryption } = failingAs(undecryptable(), () => decrypt(data, keyring.pairs, keyring.allowWeak));
  return { ...opened(content, readDecrypted(content)), encryption };
}

/** A false key gives noise, and noise must fail just as the key would have. */
function readDecrypted(content: Buffer): Entity {
  try {
    const entity = readEntity(content);
    if (Object.keys(entity.fields).length > 0) return entity;
  } catch {
    // Told below, in the one way.
  }
  throw undecryptable();
}

/** Decrypts, verifies and decompresses, in whatever order the sender wrapped it. Throws an `As2Fault`. */
export async function unpack(entity: Entity, keyring: Keyring): Promise<Unpacked> {
  let state: Unpacked = { entity, evidence: entity, covered: entity.body, compressed: false };
  for (let next; (next = await peel(state, keyring));) state = next;
  if (state.signature) return state;
  if (keyring.mustSign) {
    throw new As2Fault("security", "It is not signed. A partner with a certificate on file must sign.");
  }
  // Under a good signature bad padding changes nothing, and to report it there would help a caller to decrypt.
  if (state.encryption?.whole === false) throw undecryptable();
  return state;
}

/** The one file that an unpacked message carries, with the headers that name it. */
export function payloadOf(entity: Entity): Entity {
  const parts = typeOf(entity).startsWith("multipart/") ? readParts(entity) : undefined;
  if (parts && parts.length !== 1) {
    throw new As2Fault("processing", `It has ${parts.length} attachments. Send one file in each message.`);
  }
  const only = parts ? readEntity(parts[0]!.bytes) : entity;
  return { fields: only.fields, body: contentOf(only) };
}
