import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import type { Hub } from "./context";
import { keptSecret, prepareDataFolder } from "./data-folder";
import { Refusal } from "./errors";
import { readStored } from "./settings/settings";

const CIPHER = "aes-256-gcm";
const VERSION = "v1";

type Holder = Pick<Hub, "config">;

/** The key is in the data folder, so a copy of the database alone gives no secret away. */
function keyOf({ config }: Holder): Buffer {
  prepareDataFolder(config.dataDir);
  return Buffer.from(keptSecret(config.dataDir, "vault"), "hex");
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
