import { MLST_FEATURE } from "../facts";
import type { OpenCommands } from "./handler";

const FEATURES = [
  "AUTH TLS",
  "CLNT",
  "EPRT",
  "EPSV",
  "MDTM",
  "MFMT",
  MLST_FEATURE,
  "PBSZ",
  "PROT",
  "REST STREAM",
  "SIZE",
  "UTF8",
];

/** ASCII, or image and its other name. */
const TYPES: Record<string, "A" | "I"> = {
  A: "A",
  "A N": "A",
  ASCII: "A",
  I: "I",
  IMAGE: "I",
  BINARY: "I",
  "L 8": "I",
};

const upper = (text: string): string => text.trim().toUpperCase();

export const settingCommands: OpenCommands = {
  SYST: () => [215, "UNIX Type: L8"],
  NOOP: () => [200, "Still here."],
  FEAT: () => [211, ["Features:", ...FEATURES, "End"], { indent: " " }],
  MODE: (_, mode) => (upper(mode) === "S" ? [200, "Mode is stream."] : [504, "Only stream mode is offered."]),
  STRU: (_, kind) => (upper(kind) === "F" ? [200, "Structure is file."] : [504, "Only file structure is offered."]),

  OPTS(_, option) {
    if (/^UTF-?8\b/.test(upper(option))) return [200, "Names are always in UTF-8."];
    return /^MLST\b/.test(upper(option))
      ? [200, "MLST OPTS type;size;modify;perm;"]
      : [501, "There is no such option."];
  },

  CLNT(ftp, name) {
    ftp.graphical = /FileZilla|WinSCP/i.test(name);
    return [200, "Noted."];
  },

  TYPE(ftp, given) {
    const type = TYPES[upper(given)];
    if (!type) return [504, "Use TYPE A for text, or TYPE I for anything else, EBCDIC included."];
    ftp.ascii = type === "A";
    return [200, `representation type now set to '${type}'`];
  },
};
