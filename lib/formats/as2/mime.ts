import { As2Fault, quoted } from "./faults";

const TAB = 9;
export const LF = 10;
export const CR = 13;
const SPACE = 32;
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

const HEX = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

/** `mark` and two hex digits stand for a byte, as in =3D or %3D. At the end of a line it joins the next. */
export function unescapeBytes(bytes: Buffer, mark: "=" | "%"): Buffer {
  const [output, marker] = [Buffer.allocUnsafe(bytes.length), mark.charCodeAt(0)];
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === marker ? HEX[bytes[at + 1] ?? 0]! * 16 + HEX[bytes[at + 2] ?? 0]! : NaN;
    let next = at + 1;
    while (bytes[at] === marker && (bytes[next] === SPACE || bytes[next] === TAB || bytes[next] === CR)) next++;
    if (bytes[at] === marker && bytes[next] === LF) at = next;
    else if (Number.isNaN(escaped)) output[size++] = bytes[at]!;
    else [output[size++], at] = [escaped, at + 2];
  }
  return output.subarray(0, size);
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
  if (encoding === "quoted-printable") return unescapeBytes(body, "=");
  throw brokenMime(`${quoted(encoding)} is not a transfer encoding`);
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
