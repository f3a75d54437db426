/** What the naming conventions need to know of an entry. */
export interface Cargo {
  number: number;
  /** As its receiver would save it. */
  filename: string;
  name: string;
  reference: string;
  source: string;
  destination: string;
  /** When it arrived, in the installation's zone, so that a name stays the same from one attempt to the next. */
  arrived: { day: string; time: string };
  format: string;
  messageTypes: string[];
  /** Postroom wrote it by itself: feedback, or a delivery acknowledgement. */
  notice: boolean;
  /** Its first bytes, as they were sent. */
  head: Uint8Array;
}

/** Where a convention puts a file. */
export interface Placing {
  /** Below the base folder. Empty is the base itself. */
  folder: string;
  /** Its name until it is whole. */
  temporary: string;
  name: string;
  /** A file that already has the name is an earlier copy, and may be replaced. */
  replaces?: boolean;
  /** A file that must exist first, and what it means if it does not. */
  needs?: { folder: string; name: string; otherwise: string };
}

/** Why a convention has no place for a file. `aside` says that this is no fault: it is not the convention's traffic. */
export interface Unplaced {
  problem: string;
  aside?: boolean;
}

export const CONVENTIONS = {
  template: { label: "Temporary name, then rename", summary: "Any file, under a name made from a template" },
  editeur: { label: "EDItEUR", summary: "The extension carries the status, the format and the transaction" },
  uniform: {
    label: "Uniform Direct EDI",
    summary: "Folders for orders and their answers. A .tr_ file is renamed to .txt",
  },
  cps: { label: "CPS push/push", summary: "A folder for each type of file; A becomes U" },
} as const;

export type Convention = keyof typeof CONVENTIONS;
