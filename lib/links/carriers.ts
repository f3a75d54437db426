import type { Carrier } from "./carrier";
import type { Kind } from "./kinds";
import { pushFile } from "./push/push-file";
import { siteTests } from "./push/test-sites";

const intoFolders: Carrier = { push: pushFile, tests: siteTests };

export const CARRIERS: Record<Kind, Carrier> = {
  sftp: intoFolders,
  ftps: intoFolders,
  "ftps-implicit": intoFolders,
  ftp: intoFolders,
  folder: intoFolders,
};
