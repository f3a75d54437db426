import type { Finding } from "../finding";
import {
  findingOn,
  lineEndFindings,
  quote,
  readRecordFile,
  RecordLog,
  splitCells,
  TOP,
  type Cell,
  type DelimitedRecord,
  type RecordFile,
  type TextLine,
} from "../records";
import { parseReturnsFileName } from "./file-name";
import { RETURNS_LAYOUTS, RETURNS_SEPARATOR, returnsTrailer, type Returns, type ReturnsKind } from "./layouts";

type Loose = Record<string, unknown>;

const A_KIND = { request: "a request", authorisation: "an authorisation", confirmation: "a confirmation" };

/** From the start of a file's text. Any separator will do, so that a wrong one can be explained. */
export function isReturns(head: string): boolean {
  return /^ *\*HEADER.RET(AN[NS]|INS)V\d/im.test(head) || /^\s*\*(HEADER|DETAIL)\|/i.test(head);
}

function kindOf([, version, code]: Cell[]): ReturnsKind | undefined {
  if (/^RETAN/i.test(version?.value ?? "")) return "request";
  if (!/^RETINS/i.test(version?.value ?? "")) return undefined;
  return /^CONF/i.test(code?.value ?? "") ? "confirmation" : "authorisation";
}

function nameFindings(filename: string, kind: ReturnsKind, header: Loose): Finding[] {
  const name = parseReturnsFileName(filename);
  const warning = (message: string): Finding[] => [findingOn(TOP, "warning", "returns.name", message)];
  if (!name) return [];
  if (name.kind !== kind) return warning(`The file is named as ${A_KIND[name.kind]}, but it holds ${A_KIND[kind]}.`);
  const bare = (value: unknown): string =>
    String(value ?? "")
      .toUpperCase()
      .replace(/^0+/, "");
  return Object.entries({ requestNumber: "request number", ran: "RAN" }).flatMap(([key, noun]) => {
    const named = name[key as "ran" | "requestNumber"];
    if (named === undefined || header[key] === undefined || bare(named) === bare(header[key])) return [];
    return warning(
      `The name gives the ${noun} as ${quote(named)}, but the header has ${quote(String(header[key] ?? ""))}.`,
    );
  });
}

function readLines(lines: TextLine[], filename: string): Omit<RecordFile<Returns>, "encoding"> {
  const log = new RecordLog();
  const { records, findings } = log;
  const fault = (code: string, message: string, at = TOP): number =>
    findings.push(findingOn(at, "error", code, message));
  const separator = /^\s*\*HEADER(.)RET/i.exec(lines[0]?.text ?? "")?.[1] ?? RETURNS_SEPARATOR;
  if (separator !== RETURNS_SEPARATOR) {
    fault("returns.separator", `Fields are separated by ${quote(separator)}, but must be separated by "|".`);
  }
  const kind = kindOf(splitCells(lines[0]?.text ?? "", separator)) ?? parseReturnsFileName(filename)?.kind ?? "request";
  const layout: Record<"header" | "line", DelimitedRecord<Loose>> = RETURNS_LAYOUTS[kind];

  let header: Loose | undefined;
  let ended = false;
  const details: Loose[] = [];
  for (const line of lines) {
    const cells = splitCells(line.text, separator);
    const type = cells[0]!.value.toUpperCase();
    if (ended) {
      log.stray(line, `Line ${line.line} comes after *EOF, which must be the last record.`);
    } else if (type === "*HEADER" && line === lines[0]) {
      header = log.read(layout.header, line, cells).partial;
    } else if (type === "*DETAIL") {
      const { partial } = log.read(layout.line, line, cells);
      details.push(partial);
      if (Number(partial.quantitySent) > Number(partial.quantityAuthorised)) {
        const message = `Line ${line.line} sends back ${partial.quantitySent}, but only ${partial.quantityAuthorised} were authorised.`;
        findings.push(findingOn(line, "warning", "returns.quantity", message));
      }
    } else if (type === "*EOF") {
      ended = true;
      log.read(returnsTrailer, line, cells);
    } else if (type === "*HEADER") {
      log.stray(line, `Line ${line.line} is a header, but a file has only one, as its first record.`);
    } else {
      log.stray(line, `Line ${line.line} starts with ${quote(type)}, but must start with *HEADER, *DETAIL or *EOF.`);
    }
  }

  if (!header) fault("returns.no-header", "The file does not start with a *HEADER record.");
  if (details.length === 0) fault("returns.no-lines", "The file has no *DETAIL record, so it names no book.");
  if (!ended) fault("returns.no-trailer", "The file does not end with *EOF. It may have been cut short.", lines.at(-1));
  findings.push(...nameFindings(filename, kind, header ?? {}), ...lineEndFindings(lines));
  return { value: { kind, header, lines: details } as Returns, records, findings };
}

/** Reads a BIC returns file of any of the three kinds, in any encoding. It never throws. */
export function readReturns(bytes: Uint8Array, filename = ""): RecordFile<Returns> {
  return readRecordFile(bytes, (lines) => readLines(lines, filename));
}
