import { FieldError, quote } from "../records";
import type { Returns, ReturnsKind } from "./layouts";

export interface ReturnsFileName {
  kind: ReturnsKind;
  requestNumber?: string;
  ran?: string;
}

const NAMES: Record<ReturnsKind, RegExp> = {
  request: /\.RET$/i,
  authorisation: /^(?:RETURNS_(?<requestNumber>\d*)_(?<ran>.*)|.*)\.RAU$/i,
  confirmation: /^(?<ran>.*)\.CON$/i,
};

/** What a name says of its file, or nothing if it has none of the three extensions. */
export function parseReturnsFileName(filename: string): ReturnsFileName | undefined {
  for (const [kind, pattern] of Object.entries(NAMES) as [ReturnsKind, RegExp][]) {
    const match = pattern.exec(filename.split(/[\\/]/).at(-1)!);
    if (match) return { kind, ...match.groups };
  }
  return undefined;
}

interface Named {
  kind: ReturnsKind;
  header: { requestNumber?: Returns["header"]["requestNumber"]; ran?: string | null };
}

/** Only a request's extension is laid down, so its name is made as an authorisation's is. */
export function returnsFileName({ kind, header }: Named): string {
  const [request, ran] = [header.requestNumber ?? "", header.ran ?? ""];
  if (/[^\w -]/.test(ran)) throw new FieldError("ran", `RAN ${quote(ran)} cannot be part of a file's name.`);
  if (kind === "confirmation") return `${ran}.CON`;
  return kind === "request" ? `RETURNS${request && `_${request}`}.RET` : `RETURNS_${request}_${ran}.RAU`;
}
