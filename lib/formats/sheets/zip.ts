import { megabytes, Refusal } from "./types";

export interface ZipEntry {
  name: string;
  data: Uint8Array;
}

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const MAX_ENTRIES = 2000;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(data: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < data.length; at++) crc = CRC_TABLE[(crc ^ data[at]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Throws as soon as the data outgrows the size that the archive declared for it. */
async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const data = new Uint8Array(size);
  const reader = new Blob([new Uint8Array(packed)])
    .stream()
    .pipeThrough(new DecompressionStream("deflate-raw"))
    .getReader();
  let filled = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if (filled + chunk.value.length > size) {
      await reader.cancel();
      throw new Error("An entry is larger than it claims.");
    }
    data.set(chunk.value, filled);
    filled += chunk.value.length;
  }
  return data;
}

interface Listed {
  name: string;
  deflated: boolean;
  crc: number;
  size: number;
  packed: Uint8Array;
}

function listEntries(bytes: Uint8Array): Listed[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  let end = bytes.length - 22;
  while (u32(end) !== DIRECTORY_END) end--;

  const entries: Listed[] = [];
  // Some writers use ZIP64 for small files too. It marks a number as all ones and puts the real one elsewhere.
  let at = u32(end + 16) === 0xffffffff ? u32(u32(end - 12) + 48) : u32(end + 16);
  while (u32(at) === DIRECTORY_ENTRY) {
    if (entries.length === MAX_ENTRIES) throw new Refusal("sheet.limit", "The workbook has more than 2,000 parts.");
    const extra = at + 46 + u16(at + 28);
    const extraEnd = extra + u16(at + 30);
    let wide = extra;
    while (wide < extraEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    wide -= 4;
    const number = (field: number): number => (u32(field) === 0xffffffff ? u32((wide += 8)) : u32(field));
    const [size, packedSize, header] = [number(at + 24), number(at + 20), number(at + 42)];
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const packed = bytes.subarray(start, start + packedSize);
    entries.push({ name, deflated: u16(at + 10) !== 0, crc: u32(at + 16), size, packed });
    at = extraEnd + u16(at + 32);
  }
  return entries;
}

/** The entries that `wanted` picks, if together they fit in `maxBytes`. Throws on any damage. */
export async function unzip(bytes: Uint8Array, wanted: RegExp, maxBytes: number): Promise<ZipEntry[]> {
  const listed = listEntries(bytes).filter(({ name }) => wanted.test(name));
  if (listed.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0) > maxBytes) {
    const message = `The workbook unpacks to more than ${megabytes(maxBytes)}. Save the sheet that you need as CSV.`;
    throw new Refusal("sheet.limit", message);
  }
  const entries: ZipEntry[] = [];
  for (const { name, deflated, crc, size, packed } of listed) {
    const data = deflated ? await inflate(packed, size) : packed;
    if (crc32(data) !== crc) throw new Error("An entry fails its checksum.");
    entries.push({ name, data });
  }
  return entries;
}

/** Little-endian 32-bit words. A pair of 16-bit fields shares one. */
function words(...values: number[]): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(values.length * 4));
  values.forEach((value, index) => view.setUint32(index * 4, value, true));
  return new Uint8Array(view.buffer);
}

/** An archive with no compression. */
export function storedZip(entries: readonly ZipEntry[]): Blob {
  const files: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  const version = Uint8Array.of(20, 0);
  let offset = 0;
  let directorySize = 0;
  for (const { name, data } of entries) {
    const path = new TextEncoder().encode(name);
    // UTF-8 names and no compression; 1 January 1980; checksum; both sizes; the name's length.
    const common = words(0x800, 0x210000, crc32(data), data.length, data.length, path.length);
    files.push(words(LOCAL_HEADER), version, common, path, data);
    directory.push(words(DIRECTORY_ENTRY), version, version, common, new Uint8Array(10), words(offset), path);
    offset += 30 + path.length + data.length;
    directorySize += 46 + path.length;
  }
  const end = [words(DIRECTORY_END, 0, entries.length * 0x10001, directorySize, offset), new Uint8Array(2)];
  return new Blob([...files, ...directory, ...end] as Uint8Array<ArrayBuffer>[]);
}
