import { as2Carrier } from "./as2/carrier";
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
  as2: as2Carrier,
  "as2-https": as2Carrier,
  folder: intoFolders,
};
