/** Sections 5.1.2 and 5.1.3: the folders on each operator's own server, into which the other puts files. */
export const CPS_FOLDERS = {
  accessOperator: ["CPSR", "CPSB", "CPSA", "CPSS_HSHK", "CPSN_HSHK", "CPSF_HSHK"],
  cpsOperator: ["CPSS", "CPSN", "CPSF", "CPSR_HSHK", "CPSB_HSHK", "CPSA_HSHK"],
} as const;

export type CpsFolder = (typeof CPS_FOLDERS)[keyof typeof CPS_FOLDERS][number];

export const ALL_CPS_FOLDERS: CpsFolder[] = Object.values(CPS_FOLDERS).flat();

/** The names that an operator uses instead of the usual ones. */
export type CpsFolderNames = Partial<Record<CpsFolder, string>>;

/** What some of the folders are called. Several may share a name. */
export function cpsFolderNames(folders: readonly CpsFolder[], names: CpsFolderNames): string[] {
  return [...new Set(folders.map((usual) => names[usual] ?? usual))];
}
