import type { Finding, Severity } from "../finding";
import { capFindings, type RecordFinding } from "../records";
import { FILE_FAULTS, type FileFault, type HandshakenType } from "./codes";
import {
  makeCpsFileName,
  namingOperator,
  otherRole,
  parseCpsFileName,
  sentBy,
  type CpsFileName,
  type CpsParties,
  type CpsRole,
} from "./file-name";
import { fileFault } from "./framing";
import { LAYOUTS } from "./layouts";
import { allFindings, operatorFields, readCpsFile, readCpsFileAs, type CpsFile, type CpsFileOf } from "./read-file";

export const MAX_FINDINGS = 200;

export interface CheckOptions extends CpsParties {
  filename: string;
  bytes: Uint8Array;
  /** Which of the two parties the file has reached. The other is the owner of the mailbox that it came from. */
  receiver: CpsRole;
  /** Whether that sender has used this name before, leaving out files that were ignored or rejected to X. */
  earlier?: "same-bytes" | "different-bytes";
  /** IDs of the access operator's other customers. A header that gives one is mistaken, not unrecognised. */
  knownOperators?: readonly string[];
  /** Treat an exact copy of an accepted CPSR as a repeat, where the specification would reject it. */
  forgiveResend?: boolean;
  /** The industry's CPSF codes, where they are known, in place of the local ones. */
  rejectionCodes?: Partial<Record<FileFault, number>>;
}

type Outcome =
  /** Leave it alone: its name is wrong, or it is still arriving. */
  | { action: "ignore" }
  /** Our own CPSR has come back. `name.status` says whether its number may be used again. */
  | { action: "returned"; name: CpsFileName; file: CpsFileOf<"R"> }
  /** Send the bytes back as `returnAs`, with a CPSF that gives `errorCodes`. */
  | { action: "reject"; name: CpsFileName; status: "R" | "X"; returnAs: string; errorCodes: number[] }
  /** It is faulty but may not be rejected, so a person decides. `file` is what could be read. */
  | { action: "hold"; name: CpsFileName; file?: CpsFile }
  /** It was sent again, and has been dealt with already. */
  | { action: "repeat"; name: CpsFileName }
  /** Process it. Only in a CPSR can a record still be faulty, and that order alone is rejected. */
  | { action: "accept"; name: CpsFileName; file: CpsFile };

export type Verdict = Outcome & {
  /** Set when a handshake is due: the `of` that `writeHandshakeFile` takes. */
  handshake?: { type: HandshakenType; number: number };
  /** The deciding one comes first. */
  findings: Finding[];
};

const ROLE_NAMES = { cpsOperator: "CPS operator", accessOperator: "access operator" } as const;
const FAULT_ORDER = Object.keys(FILE_FAULTS);

const remark = (severity: Severity, code: string, message: string): Finding[] => [
  { severity, code, message, offset: 0, line: 1 },
];
const isError = (finding: Finding): boolean => finding.severity === "error";

function inOrderOfChecking(findings: RecordFinding[]): RecordFinding[] {
  const rank = ({ code }: Finding): number => (FAULT_ORDER.includes(code) ? FAULT_ORDER.indexOf(code) : 99);
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

/** Whether the header names the two parties that the file really travelled between. */
function partyFindings(file: CpsFile, name: CpsFileName, options: CheckOptions): RecordFinding[] {
  const { header } = file;
  const about = file.type === "H" ? file.header?.partial.handshakenType : file.type;
  if (!header || !about) return [];
  const layout = LAYOUTS[file.type].header;
  const fields: Record<string, unknown> = header.partial;
  const findings: RecordFinding[] = [];
  operatorFields(file.type).forEach((key, index) => {
    const role = index === 0 ? namingOperator(about) : otherRole(namingOperator(about));
    const found = fields[key];
    // A wrong length or a bad character hides a header's other faults, but this one decides between X and R.
    if (index === 0 && found === undefined && !file.findings.some(({ code }) => code === "cps.operator")) {
      findings.push(layout.findingAt(header, key, "cps.operator", "is not an operator ID of three digits"));
    }
    if (typeof found !== "string" || found === options[role]) return;
    // A real operator's ID in the header of a rightly named file is reported as differing from the name.
    if (index === 0 && name.operator === options[role] && options.knownOperators?.includes(found)) return;
    const problem = `is ${found}, but the ${ROLE_NAMES[role]} on this link is ${options[role]}`;
    findings.push(layout.findingAt(header, key, index === 0 ? "cps.operator" : "cps.receiver", problem));
  });
  if (file.type === "H" && sentBy(about) !== options.receiver) {
    const problem = `is ${about}, but the ${ROLE_NAMES[options.receiver]} never sends a CPS${about} file`;
    findings.push(layout.findingAt(header, "handshakenType", "cps.direction", problem));
  }
  return findings;
}

function rejection(name: CpsFileName, faults: RecordFinding[], options: CheckOptions): Verdict {
  // Nothing else is held against a file whose sender is not recognised.
  const status = faults[0]?.code === "cps.operator" ? "X" : "R";
  const reasons = status === "X" ? faults.slice(0, 1) : faults;
  const codes = reasons.map(
    ({ code }) => options.rejectionCodes?.[code as FileFault] ?? FILE_FAULTS[code as FileFault].code,
  );
  return {
    action: "reject",
    name,
    status,
    returnAs: makeCpsFileName({ ...name, status }),
    errorCodes: [...new Set(codes)].slice(0, 10),
    findings: capFindings(faults, MAX_FINDINGS),
  };
}

function checkContent(name: CpsFileName, options: CheckOptions): Verdict {
  const file = readCpsFile(options.bytes, name);
  if (!file || name.type === "B") {
    const message = "CPSB files were never brought into use. Ask for bulk migration orders in a CPSR file.";
    return { action: "hold", name, findings: remark("error", "cps.unsupported", message) };
  }
  const rejectable = name.type === "R";
  if (options.earlier === "same-bytes" && (!rejectable || options.forgiveResend)) {
    const findings = remark("info", "cps.repeat", "The same file arrived before, so it is not processed again.");
    return { action: "repeat", name, findings };
  }

  const own = file.type === name.type ? partyFindings(file, name, options) : [];
  if (options.earlier) {
    const copy = options.earlier === "same-bytes" ? "a copy of this one" : "a different file";
    own.push(fileFault("cps.duplicate", `File number ${name.number} has already been used for ${copy}.`));
  }
  const fileFaults = inOrderOfChecking([...own, ...file.findings].filter(isError));
  if (rejectable && fileFaults.length > 0) {
    // A file of another type has faults of its own, for which a CPSF has no code.
    return rejection(
      name,
      fileFaults.filter(({ code }) => code in FILE_FAULTS),
      options,
    );
  }

  const findings = inOrderOfChecking([...own, ...allFindings(file)]);
  const action = !rejectable && findings.some(isError) ? "hold" : "accept";
  return { action, name, file, findings: capFindings(findings, MAX_FINDINGS) };
}

/** The file-level checks of sections 5.2, 6.5 and 6.6, in their order. It never throws. */
export function checkCpsFile(options: CheckOptions): Verdict {
  const parsed = parseCpsFileName(options.filename);
  if (!parsed.ok) return { action: "ignore", findings: remark("error", "cps.name", parsed.problem) };
  const name = parsed.value;
  if (name.status === "A") {
    const message = "The name starts with A, so the file is still being transferred or its transfer failed.";
    return { action: "ignore", findings: remark("info", "cps.transient", message) };
  }
  if (name.status !== "U") {
    if (options.receiver === "cpsOperator") {
      const file = readCpsFileAs("R", options.bytes, name);
      return { action: "returned", name, file, findings: capFindings(file.findings, MAX_FINDINGS) };
    }
    const message = `The name starts with ${name.status}, which marks a rejected file. A new file starts with U.`;
    return { action: "ignore", findings: remark("error", "cps.name", message) };
  }
  if (name.type === "H") return checkContent(name, options);
  if (sentBy(name.type) === options.receiver) {
    const message = `A CPS${name.type} file is sent by the ${ROLE_NAMES[options.receiver]}, never to it.`;
    return { action: "hold", name, findings: remark("error", "cps.direction", message) };
  }
  // A handshake says only that the file arrived, so a faulty file gets one too.
  return { ...checkContent(name, options), handshake: { type: name.type, number: name.number } };
}
