import { brokenMime, contentOf, CR, type Entity, fieldOf, LF, readStructured } from "./mime";

export interface Part {
  bytes: Buffer;
  /** Where a CR before the boundary could belong to either, the reading that `bytes` is not. */
  otherwise?: Buffer;
}

/** RFC 2046 allows 70. */
const MAX_BOUNDARY_LENGTH = 200;
const MAX_BOUNDARIES = 1000;

/** The line end before a boundary is the boundary's. It is taken to be the kind that the line before the part has. */
export function readParts(entity: Entity): Part[] {
  const boundary = readStructured(fieldOf(entity.fields, "content-type")).parameters.get("boundary");
  if (!boundary) throw brokenMime("its Content-Type names no boundary");
  if (boundary.length > MAX_BOUNDARY_LENGTH) throw brokenMime("its boundary is too long");
  const [body, dashes] = [contentOf(entity), Buffer.from(`--${boundary}`, "latin1")];
  const parts: Part[] = [];
  let open: { start: number; crlf: boolean } | undefined;
  let count = 0;
  for (let at = body.indexOf(dashes); at >= 0; at = body.indexOf(dashes, at + dashes.length)) {
    if (++count > MAX_BOUNDARIES) throw brokenMime(`its boundary is in it more than ${MAX_BOUNDARIES} times`);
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
