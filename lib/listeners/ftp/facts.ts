import type { Item } from "../views/view";

export const MLST_FEATURE = "MLST type*;size*;modify*;perm*;";

const PERMISSIONS: Record<Item["kind"], string> = { folder: "cel", waiting: "rdf", staged: "adfw", gone: "r" };

/** YYYYMMDDHHMMSS, in UTC. */
export function timeValue(time: Date): string {
  return time.toISOString().replace(/\D/g, "").slice(0, 14);
}

/** A line of MLSD or MLST. */
export function factsLine({ kind, size, modified }: Item, name: string): string {
  const type = kind === "folder" ? "type=dir" : `type=file;size=${size}`;
  return `${type};modify=${timeValue(modified)};perm=${PERMISSIONS[kind]}; ${name}`;
}
