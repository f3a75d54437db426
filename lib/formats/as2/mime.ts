import { As2Fault, quoted } from "./faults";

const LF = 10;
const CR = 13;
export const MAX_HEADER_BYTES = 32 * 1024;

/** By name, in any letter case. Values are unfolded, and each character is one byte. */
export type Fields = Record<string, string>;

/** Header fields and the body under them, still in its transfer encoding. */
export interface Entity {
  fields: Fields;
  body: Buffer;
}

export function brokenMime(cause: string): As2Fault {
  return new As2Fault("processing", `Its MIME is broken: ${cause}.`);
}

export function fieldOf(fields: Fields, name: string): string | undefined {
  return Object.entries(fields).find(([each]) => each.toLowerCase() === name)?.[1];
}

/** Lines may end either way. */
export function readFields(text: string): Fields {
  const lines = text.replace(/\r?\n(?=[ \t])/g, "").split(/\r?\n/);
  const pairs = lines.filter(Boolean).map((line): [string, string] => {
    const [, name, value] = /^([!-9;-~]+)[ \t]*:(.*)$/s.exec(line) ?? [];
    if (name === undefined) throw brokenMime("a line among its headers is not a header");
    return [name, value!.trim()];
  });
  return Object.fromEntries(pairs);
}

export function readEntity(bytes: Buffer): Entity {
  const start = bytes.toString("latin1", 0, MAX_HEADER_BYTES);
  const gap = /(^|\n)\r?\n/.exec(start);
  if (!gap) throw brokenMime("a part has no headers that end in a blank line");
  const fields = readFields(start.slice(0, gap.index + gap[1]!.length));
  // Data sent with no headers can start like one, as UNA:+.? ' does, and its first lines would be lost.
  const names = Object.keys(fields);
  if (names.length > 0 && !names.some((name) => /^content-/i.test(name)))
    throw brokenMime("a part has no Content-Type");
  return { fields, body: bytes.subarray(gap.index + gap[0].length) };
}

export function writeFields(fields: Fields): string {
  return Object.entries(fields)
    .map(([name, value]) => `${name}: ${value.replace(/[\r\n\0]/g, " ")}\r\n`)
    .join("");
}

export function writeEntity({ fields, body }: Entity): Buffer {
  return Buffer.concat([Buffer.from(`${writeFields(fields)}\r\n`, "latin1"), body]);
}

export function unquote(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;
}

/** A field such as Content-Type: its value in lower case, and its parameters by their names in lower case. */
export function readStructured(field = ""): { value: string; parameters: Map<string, string> } {
  const found = field.matchAll(/;\s*([^\s=;]+)\s*=\s*("(?:[^"\\]|\\.)*"|[^;]*)/g);
  const parameters = new Map([...found].map(([, name, value]) => [name!.toLowerCase(), unquote(value!.trim())]));
  return { value: /^[^\s;(]*/.exec(field.trim())![0].toLowerCase(), parameters };
}

export function typeOf({ fields }: Entity): string {
  return readStructured(fieldOf(fields, "content-type")).value;
}

/** `mark` and two hex digits stand for a byte, as in =3D or %3D. */
export function unescapeBytes(text: string, mark: "=" | "%"): Buffer {
  const escapes = new RegExp(`${mark}([\\da-f]{2})`, "gi");
  return Buffer.from(
    text.replace(escapes, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    "latin1",
  );
}

function decodeBase64(body: Buffer): Buffer {
  const text = body.toString("latin1");
  if (/[^A-Za-z\d+/=\s]/.test(text)) throw brokenMime("a part that should be base64 has other characters in it");
  return Buffer.from(text, "base64");
}

export function contentOf({ fields, body }: Entity): Buffer {
  const encoding = readStructured(fieldOf(fields, "content-transfer-encoding")).value;
  if (["", "binary", "8bit", "7bit"].includes(encoding)) return body;
  if (encoding === "base64") return decodeBase64(body);
  if (encoding === "quoted-printable") return unescapeBytes(body.toString("latin1").replace(/=[ \t]*\r?\n/g, ""), "=");
  throw brokenMime(`${quoted(encoding)} is not a transfer encoding`);
}

export interface Part {
  bytes: Buffer;
  /** Where a CR before the boundary could belong to either, the reading that `bytes` is not. */
  otherwise?: Buffer;
}

const MAX_PARTS = 100;

/** The line end before a boundary is the boundary's. It is taken to be the kind that the line before the part has. */
export function readParts(entity: Entity): Part[] {
  const boundary = readStructured(fieldOf(entity.fields, "content-type")).parameters.get("boundary");
  if (!boundary) throw brokenMime("its Content-Type names no boundary");
  const [body, dashes] = [contentOf(entity), Buffer.from(`--${boundary}`, "latin1")];
  const parts: Part[] = [];
  let open: { start: number; crlf: boolean } | undefined;
  for (let at = body.indexOf(dashes); at >= 0; at = body.indexOf(dashes, at + dashes.length)) {
    if (at > 0 && body[at - 1] !== LF) continue;
    const after = at + dashes.length;
    const [rest, closing, lineEnd] = /^(?:(--)|[ \t]*(\r?\n))/.exec(body.toString("latin1", after, after + 80)) ?? [];
    if (rest === undefined) continue;
    if (open) {
      const [long, short] = [body.subarray(open.start, at - 1), body.subarray(open.start, at - 2)];
      if (long.at(-1) !== CR) parts.push({ bytes: long });
      else parts.push(open.crlf ? { bytes: short, otherwise: long } : { bytes: long, otherwise: short });
    }
    if (closing) return parts;
    if (parts.length === MAX_PARTS) throw brokenMime(`it has more than ${MAX_PARTS} parts`);
    open = { start: after + rest.length, crlf: lineEnd === "\r\n" };
  }
  throw brokenMime(open ? "it ends before its closing boundary" : "its boundary is nowhere in it");
}

/** The boundary is random, so no content can hold it. */
export function multipart(type: string, parts: Buffer[]): Entity {
  const boundary = `=_${crypto.randomUUID()}`;
  const framed = parts.flatMap((part) => [Buffer.from(`--${boundary}\r\n`), part, Buffer.from("\r\n")]);
  const body = Buffer.concat([...framed, Buffer.from(`--${boundary}--\r\n`)]);
  return { fields: { "Content-Type": `${type}; boundary="${boundary}"` }, body };
}

/** MIME's canonical form, in which text is signed: every line ends with CR LF. */
export function withCrlf(bytes: Buffer): Buffer {
  const output = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === LF && bytes[at - 1] !== CR) output[size++] = CR;
    output[size++] = bytes[at]!;
  }
  return output.subarray(0, size);
}
