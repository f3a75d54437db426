import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Hub } from "./context";
import { keptSecret, prepareDataFolder } from "./data-folder";
import { Refusal } from "./errors";
import { readStored } from "./settings/settings";

const CIPHER = "aes-256-gcm";
const VERSION = "v1";

type Holder = Pick<Hub, "config">;

const keys = new Map<string, { stamp: string; key: Buffer }>();

/**
 * The key is in the data folder, so a copy of the database alone gives no secret away. It is read again when its file
 * is replaced, as by a restore: what was sealed with the old key after that could never be opened.
 */
function keyOf({ config: { dataDir } }: Holder): Buffer {
  const file = fs.statSync(path.join(dataDir, "secrets/vault"), { throwIfNoEntry: false });
  const stamp = `${file?.ino} ${file?.ctimeMs}`;
  const known = keys.get(dataDir);
  if (file && known?.stamp === stamp) return known.key;
  prepareDataFolder(dataDir);
  const key = Buffer.from(keptSecret(dataDir, "vault"), "hex");
  keys.set(dataDir, { stamp, key });
  return key;
}

/** Encrypts a secret that Postroom must be able to use again: a link's password, a private key. */
export function seal(hub: Holder, secret: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, keyOf(hub), nonce);
  const data = Buffer.concat([cipher.update(secret, "utf8"), cipher.final()]);
  return [VERSION, ...[nonce, cipher.getAuthTag(), data].map((part) => part.toString("base64url"))].join(".");
}

export function unseal(hub: Holder, sealed: string): string {
  const key = keyOf(hub);
  const [, nonce, tag, data] = sealed.split(".").map((part) => Buffer.from(part, "base64url"));
  try {
    const cipher = createDecipheriv(CIPHER, key, nonce!, { authTagLength: 16 }).setAuthTag(tag!);
    return Buffer.concat([cipher.update(data!), cipher.final()]).toString("utf8");
  } catch {
    throw new Refusal(
      "unavailable",
      "A stored secret cannot be read with the key in this data folder. " +
        "Give every process the same secrets/vault file, or enter the secret again.",
    );
  }
}

const PROOF = "vault-proof";

/** Throws unless this data folder has the key of the first process that served from the database. */
export async function checkVaultKey(hub: Hub): Promise<void> {
  const { sealed } = await readStored(hub, PROOF, { sealed: "" });
  if (sealed) unseal(hub, sealed);
}

export async function claimVault(hub: Hub): Promise<void> {
  await hub.db.setting.createMany({ data: { key: PROOF, value: { sealed: seal(hub, PROOF) } }, skipDuplicates: true });
  await checkVaultKey(hub);
}
