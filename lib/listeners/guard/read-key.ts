import ssh2 from "ssh2";
import { refuseField } from "@/lib/platform/errors";
import { fingerprintOf } from "@/lib/platform/fingerprint";

const MIN_RSA_BITS = 2048;
const TYPE = /\b(ssh-ed25519|ssh-rsa|ssh-dss|ecdsa-sha2-nistp\d{3})\s+(AAAA[\s\S]*)/;
const BLOCK = /-+ ?BEGIN SSH2 PUBLIC KEY ?-+([\s\S]*?)-+ ?END SSH2 PUBLIC KEY/;

export interface PublicKey {
  type: string;
  fingerprint: string;
  comment: string;
}

function refuse(message: string): never {
  throw refuseField("invalid", "key", message);
}

/** The strings of a key in wire form, or nothing if they do not add up to its length. */
function fieldsOf(wire: Buffer): Buffer[] | undefined {
  const fields: Buffer[] = [];
  for (let at = 0; at < wire.length;) {
    const end = at + 4 <= wire.length ? at + 4 + wire.readUInt32BE(at) : Infinity;
    if (end > wire.length) return undefined;
    fields.push(wire.subarray(at + 4, (at = end)));
  }
  return fields;
}

/** An email may have wrapped the key, so words are joined for as long as they are needed to make one. */
function takeKey(words: string[]): { wire: Buffer; rest: string[] } {
  for (let count = 1; count <= words.length; count++) {
    const wire = Buffer.from(words.slice(0, count).join(""), "base64");
    const fields = fieldsOf(wire);
    const needed = { "ssh-ed25519": 2, "ssh-dss": 5 }[String(fields?.[0])] ?? 3;
    if (fields?.length === needed) return { wire, rest: words.slice(count) };
  }
  return refuse("The key is cut short or damaged. Paste the whole of its .pub file.");
}

/** RFC 4716, as PuTTY and many commercial clients save it. */
function fromBlock(block: string): { body: string; comment: string } {
  const lines = block.replace(/\\\s*[\r\n]+/g, "").split(/[\r\n]+/);
  const comment = lines.map((line) => /^\s*Comment:\s*"?(.*?)"?\s*$/i.exec(line)?.[1]).find(Boolean) ?? "";
  return { body: lines.filter((line) => !line.includes(":")).join(""), comment };
}

/** One public key: an OpenSSH line, with or without `authorized_keys` options before it, or an RFC 4716 block. */
export function readPublicKey(text: string): PublicKey {
  if (/PRIVATE KEY|PuTTY-User-Key-File/.test(text)) {
    refuse("That is a private key, which must stay with its owner. Paste the public one, from the .pub file.");
  }
  if ((text.match(/\b(ssh-|ecdsa-)\S+\s+AAAA|BEGIN SSH2/g) ?? []).length > 1) refuse("Add one key at a time.");
  const block = BLOCK.exec(text)?.[1];
  const saved = block === undefined ? undefined : fromBlock(block);
  const body = saved?.body ?? TYPE.exec(text)?.[2];
  if (!body) refuse("Paste an Ed25519, ECDSA or RSA public key, such as the line that starts with ssh-ed25519.");

  const { wire, rest } = takeKey(body.trim().split(/\s+/));
  const [name, , modulus] = fieldsOf(wire)!;
  const type = String(name);
  if (type === "ssh-dss") refuse("DSA keys are too weak. Ask for an Ed25519 or RSA key.");
  if (type === "ssh-rsa" && BigInt(`0x0${modulus!.toString("hex")}`).toString(2).length < MIN_RSA_BITS) {
    refuse(`An RSA key needs at least ${MIN_RSA_BITS} bits.`);
  }
  if (ssh2.utils.parseKey(wire) instanceof Error)
    refuse("The key is damaged, or of a kind that Postroom cannot check.");
  const comment = (saved?.comment ?? rest.join(" ")).replace(/[\p{Cc}\p{Cs}]/gu, "").slice(0, 100);
  return { type, fingerprint: fingerprintOf(wire), comment };
}
