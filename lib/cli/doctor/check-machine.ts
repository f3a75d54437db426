import fs from "node:fs";
import path from "node:path";
import { readServerConfig } from "@/lib/links/server-config";
import { isLoopback } from "@/lib/platform/addresses";
import type { Config } from "@/lib/platform/config";
import { formatSize } from "@/lib/platform/words";
import { PACKAGE_ROOT } from "../installation";
import { type Verdict, verdictsOn } from "./verdict";

const GIB = 1024 ** 3;
/** The embedded database may keep this much write-ahead log. */
const ROOM_FOR_LOG = 2 * GIB;

function nearestExisting(folder: string): string {
  return fs.existsSync(folder) ? folder : nearestExisting(path.dirname(folder));
}

export function checkSettings({ host, publicUrl, trustProxy }: Config): Verdict[] {
  const { ok, warning, fault } = verdictsOn("Settings");
  const exposed = host !== "localhost" && !isLoopback(host);
  const behindTls = publicUrl?.startsWith("https:") ?? false;
  const found = [
    !fs.existsSync(path.join(PACKAGE_ROOT, ".next/BUILD_ID")) &&
      fault('The console has not been built: run "npm run build".'),
    exposed &&
      !behindTls &&
      warning(
        `The console is open to ${host} over plain HTTP. Put a TLS proxy before it, and set POSTROOM_PUBLIC_URL.`,
      ),
    behindTls && !trustProxy && warning("Without POSTROOM_TRUST_PROXY=true, every user has the proxy's address."),
    exposed && trustProxy && warning("Forwarding headers are believed, so let nothing but the proxy reach PORT."),
  ].filter((verdict) => verdict !== false);
  return found.length > 0 ? found : [ok(`They can all be used, on Node.js ${process.versions.node}.`)];
}

export async function checkServerConfig(config: Config): Promise<Verdict[]> {
  const { ok, warning } = verdictsOn("Config file");
  if (!fs.existsSync(config.configFile))
    return [ok("There is none, so links may use no local folder and run no command.")];
  const { folderRoots, commands } = await readServerConfig({ config });
  const named = [...folderRoots, ...Object.values(commands).map(({ run }) => run[0])];
  const missing = named
    .filter((file) => !fs.existsSync(file))
    .map((file) => warning(`It names ${file}, which is not there.`));
  return missing.length > 0 ? missing : [ok(`${config.configFile} can be used.`)];
}

export function checkDataFolder({ dataDir }: Config): Verdict[] {
  const { ok, warning, fault } = verdictsOn("Data folder");
  const secrets = path.join(dataDir, "secrets");
  const existing = nearestExisting(secrets);
  try {
    fs.accessSync(`${existing}/.`, fs.constants.W_OK);
  } catch {
    return [fault(`This user cannot make files in ${existing}: give it access, or set POSTROOM_DATA_DIR.`)];
  }
  if (existing !== secrets) return [ok(`${dataDir} will be set up at the first start.`)];
  const shared = process.platform !== "win32" && (fs.statSync(secrets).mode & 0o077) !== 0;
  return [shared ? warning(`Other users can open ${secrets}: run chmod 700 on it.`) : ok(`${dataDir} can be written.`)];
}

export function judgeSpace(free: number, total: number): Verdict {
  const { ok, warning, fault } = verdictsOn("Disk");
  const figures = `${formatSize(free)} of ${formatSize(total)} is free`;
  if (free < GIB / 4) return fault(`Only ${figures}. Files are refused when the disk is full.`);
  return free < ROOM_FOR_LOG || free < total / 20 ? warning(`Only ${figures}.`) : ok(`${figures}.`);
}

export function checkDisk({ dataDir, databaseUrl }: Config): Verdict[] {
  if (databaseUrl)
    return [verdictsOn("Disk").ok("Files are on the database server's disk, which cannot be seen from here.")];
  const { bavail, blocks, bsize } = fs.statfsSync(nearestExisting(dataDir));
  return [judgeSpace(bavail * bsize, blocks * bsize)];
}
