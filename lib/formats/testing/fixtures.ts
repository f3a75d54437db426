import { codePage } from "../encoding/code-pages";
import { FileScanner, scanFile, type FileOutline, type ScanOptions, type Segment } from "../index";

const lines = (...segments: string[]): string => segments.map((segment) => `${segment}\n`).join("");

export const TRADACOMS = lines(
  "STX=ANA:1+5060000000016:FERNHILL BOOKS+5060000000023:QUAYSIDE PRESS+260302:091500+F1042+OPENSESAME+ORDHDR'",
  "MHD=1+ORDERS:9'",
  "CLO=:12+KEEPER?'S CORNER'",
  "MTR=3'",
  "MHD=2+RSGRSG:2'",
  "RSG=F1042+5060000000023'",
  "MTR=3'",
  "END=2'",
);

export const EDIFACT = lines(
  "UNB+UNOA:3+FERNHILL:ZZ+QUAYSIDE:14+260302:0915+E77+OPENSESAME:AA+ORDERS'",
  "UNH+M1+ORDERS:D:96A:UN'",
  "FTX+AAI+++NOTE'",
  "UNT+3+M1'",
  "UNZ+1+E77'",
);

export const X12 = lines(
  "ISA*03*FERNUSER  *01*OPENSESAME*ZZ*FERNHILL       *01*QUAYSIDE       *260302*0915*U*00401*000000031*0*P*>~",
  "GS*PO*FERNHILL*QUAYSIDE*20260302*0915*5*X*004010~",
  "ST*850*0001~",
  "MSG*NOTE~",
  "SE*3*0001~",
  "GE*1*5~",
  "IEA*1*000000031~",
);

export const SAMPLES = { tradacoms: TRADACOMS, edifact: EDIFACT, x12: X12 };

export const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "ibm037"] as const;

export function encode(text: string, encoding = "utf-8"): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.from([...text].map((character) => codePage(encoding).indexOf(character.charCodeAt(0))));
}

type Input = string | Uint8Array;

const bytesOf = (input: Input): Uint8Array => (typeof input === "string" ? encode(input) : input);

export const scan = (input: Input, options?: ScanOptions): FileOutline => scanFile(bytesOf(input), options);

export const codes = (input: Input): string[] => scan(input).findings.map((finding) => finding.code);

export function segmentsOf(input: Input): Segment[] {
  const segments: Segment[] = [];
  scan(input, { onSegment: (segment) => segments.push(segment) });
  return segments;
}

/** What a file says, apart from where. */
export const valuesOf = (input: Input) => segmentsOf(input).map(({ tag, elements }) => ({ tag, elements }));

export const elementsOf = (input: Input, tag: string) => segmentsOf(input).find((s) => s.tag === tag)?.elements;

/** Each interchange's share of the file. */
export const partsOf = (text: string): string[] =>
  scan(text).interchanges.map(({ start, end }) => encode(text).subarray(start, end).toString());

export function wrap(text: string, width: number, lineEnd = "\n"): string {
  return text.replace(/[\r\n]/g, "").replace(new RegExp(`.{${width}}`, "gsu"), `$&${lineEnd}`);
}

/** Chunks of the given sizes, used in turn. */
export function* chunksOf(bytes: Uint8Array, sizes: number[]): Generator<Uint8Array> {
  for (let at = 0, i = 0; at < bytes.length; i++) yield bytes.subarray(at, (at += sizes[i % sizes.length]!));
}

export function scanInChunks(bytes: Uint8Array, sizes: number[], options?: ScanOptions): FileOutline {
  const scanner = new FileScanner(options);
  for (const chunk of chunksOf(bytes, sizes)) scanner.push(chunk);
  return scanner.end();
}
