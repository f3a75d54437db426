import { isUtf8 } from "node:buffer";
import { type Fields, fieldOf, readStructured, unescapeBytes } from "./mime";

function decode(bytes: Buffer, charset = ""): string {
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  }
}

/** RFC 2047's =?utf-8?B?...?=, which is not meant for parameters but is often found in them. */
function decodeWords(text: string): string {
  return decode(Buffer.from(text, "latin1")).replace(
    /=\?([^?]+)\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi,
    (_, charset: string, kind: string, data: string) =>
      decode(
        /b/i.test(kind) ? Buffer.from(data, "base64") : unescapeBytes(Buffer.from(data.replaceAll("_", " ")), "="),
        charset,
      ),
  );
}

/** Joins RFC 2231's numbered pieces, and reads its charset'language'%XX form. */
function parameterOf(field: string | undefined, name: string): string | undefined {
  const { parameters } = readStructured(field);
  const pieceAt = (at: number): string | undefined =>
    parameters.get(`${name}*${at}*`) ?? parameters.get(`${name}*${at}`);
  let joined = "";
  for (let at = 0; pieceAt(at) !== undefined; at++) joined += pieceAt(at);
  const value = parameters.get(`${name}*`) ?? (joined || parameters.get(name));
  const escaped = parameters.has(`${name}*`) || parameters.has(`${name}*0*`);
  const [, charset, text] = (escaped && /^([^']*)'[^']*'(.*)$/.exec(value!)) || [];
  return text === undefined
    ? value && decodeWords(value)
    : decode(unescapeBytes(Buffer.from(text, "latin1"), "%"), charset);
}

export function readFileName(fields: Fields): string | undefined {
  const name =
    parameterOf(fieldOf(fields, "content-disposition"), "filename") ??
    parameterOf(fieldOf(fields, "content-type"), "name");
  return name?.replace(/[\p{Cc}\p{Cs}]/gu, "_").slice(-255);
}

/** A name that is not plain ASCII is given twice: once for old software, and once as it is. */
export function dispositionFor(name: string): string {
  const plain = name.replace(/[^ -~]|["\\]|=(?=\?)/g, "_");
  const escaped = Buffer.from(name).toString("hex").toUpperCase().replace(/../g, "%$&");
  return `attachment; filename="${plain}"${plain === name ? "" : `; filename*=UTF-8''${escaped}`}`;
}
