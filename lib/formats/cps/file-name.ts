import { bad, FieldError, good, quote, type Reading } from "../records";
import { FILE_STATUSES, FILE_TYPES, type FileStatus, type NamedFileType } from "./codes";

export const MAX_FILE_NUMBER = 999_999;

export interface CpsFileName {
  status: FileStatus;
  number: number;
  type: NamedFileType;
  /** The suffix: see `namingOperator`. */
  operator: string;
}

/** The three-digit IDs of the two ends of a link. */
export interface CpsParties {
  cpsOperator: string;
  accessOperator: string;
}

export type CpsRole = keyof CpsParties;

/** Without any folders before it. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function parseCpsFileName(name: string): Reading<CpsFileName> {
  const not = (why: string): Reading<never> => bad(`${quote(name)} is not a CPS file name: ${why}.`);
  const parts = /^([a-z])(\d{6})([a-z])\.(\d{3})$/i.exec(name);
  if (!parts) return not("it must be a status, six digits, a type and an operator ID, like U000123R.999");
  if (name !== name.toUpperCase()) return not("it must be in capitals");
  const [status, number, type, operator] = parts.slice(1) as [FileStatus, string, NamedFileType, string];
  if (!(status in FILE_STATUSES)) return not("it must start with U, A, R or X");
  if (!(type in FILE_TYPES)) return not(`there is no file type ${type}`);
  if (Number(number) === 0) return not("files are numbered from 000001");
  if ((status === "R" || status === "X") && type !== "R") return not(`only an order file can have status ${status}`);
  return good({ status, number: Number(number), type, operator });
}

/** Throws a `FieldError` for parts that make no valid name. */
export function makeCpsFileName({ status, number, type, operator }: CpsFileName): string {
  const name = `${status}${String(number).padStart(6, "0")}${type}.${operator}`;
  const parsed = parseCpsFileName(name);
  if (!parsed.ok) throw new FieldError("name", parsed.problem);
  return name;
}

/**
 * Appendix D: whose ID is the name's suffix and the header's first operator. File numbers are unique
 * for that operator and the file type. For a handshake, pass the type of the file that it answers.
 */
export function namingOperator(type: NamedFileType): CpsRole {
  return type === "N" ? "accessOperator" : "cpsOperator";
}

export function otherRole(role: CpsRole): CpsRole {
  return role === "cpsOperator" ? "accessOperator" : "cpsOperator";
}

/** Either end sends handshakes. */
export function sentBy(type: Exclude<NamedFileType, "H">): CpsRole {
  return type === "R" || type === "A" || type === "B" ? "cpsOperator" : "accessOperator";
}

/** Section 6.3: a number may be used again only if every earlier file that had it was rejected to X. */
export function mayReuseFileNumber(earlier: readonly ("processed" | "R" | "X")[]): boolean {
  return earlier.every((outcome) => outcome === "X");
}
