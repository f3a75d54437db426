import type { InterchangeOutline, Party } from "../scan-types";
import { valueOf, type Dialect, type PartyFields } from "./dialects";
import { gs1CheckDigit } from "./gs1";
import type { Reporter } from "./reporter";
import type { Token } from "./token";

/** Fills in an interchange's outline from its STX, UNB or ISA, and checks that it has what routing needs. */
export function readHeader(token: Token, dialect: Dialect, outline: InterchangeOutline, report: Reporter): void {
  const { tag, elements } = token.read();

  const readParty = (role: "sender" | "receiver", fields: PartyFields): Party => {
    const id = report.keep(valueOf(elements, fields.id));
    const name = report.keep(valueOf(elements, fields.name));
    if (id === "") {
      const lack = name ? `names the ${role}, "${name}", but gives no code` : `gives no ${role}`;
      const message = `${tag} ${lack}. The ${role}'s code is expected in ${fields.id.name}, and routing needs it.`;
      report.add(name ? "warning" : "error", `header.${role}`, token, tag, fields.id, message);
    } else if (dialect.gs1Parties && /^\d{13}$/.test(id) && gs1CheckDigit(id.slice(0, 12)) !== Number(id[12])) {
      const expected = gs1CheckDigit(id.slice(0, 12));
      const message = `The ${role}'s code in ${tag}, ${id}, ends in ${id[12]}, but its GS1 check digit is ${expected}.`;
      report.add("warning", "header.check-digit", token, tag, fields.id, message);
    }
    return { id, qualifier: report.keep(valueOf(elements, fields.qualifier)), name };
  };

  outline.sender = readParty("sender", dialect.sender);
  outline.receiver = readParty("receiver", dialect.receiver);
  outline.test = dialect.test.pattern.test(valueOf(elements, dialect.test.field));

  const { reference } = dialect.interchange;
  outline.control = report.keep(valueOf(elements, reference));
  if (outline.control === "") {
    const message = `${tag} gives no control reference. One is expected in ${reference.name}, to tell it from others.`;
    report.add("error", "header.control", token, tag, reference, message);
  }

  for (const field of dialect.secrets) {
    const value = field.component === undefined ? elements[field.at]?.join("").trim() : valueOf(elements, field);
    const range = value ? token.rangeOf(field) : undefined;
    if (range) outline.secrets.push(range);
  }

  const widths = dialect.headerWidths;
  if (!widths) return;
  if (elements.length !== widths.length) {
    const message = `${tag} should have ${widths.length} elements, but has ${elements.length}, so its values may be in the wrong places.`;
    return report.add("error", "header.elements", token, tag, undefined, message);
  }
  const at = widths.findIndex((width, i) => elements[i]![0]!.length !== width);
  if (at >= 0) {
    const name = `${tag}${String(at + 1).padStart(2, "0")}`;
    const message = `${name} should be exactly ${widths[at]} wide, but is ${elements[at]![0]!.length}. It was read by its separators; a receiver that reads ${tag} by position will fail.`;
    report.add("warning", "header.width", token, tag, { at, name }, message);
  }
}
