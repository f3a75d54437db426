import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { codeOf, messageOf, Refusal } from "./errors";

export function prepareDataFolder(dataDir: string): void {
  try {
    // Others may pass through but not list it: under root, the embedded database runs as another user.
    fs.mkdirSync(dataDir, { recursive: true, mode: 0o711 });
    fs.mkdirSync(path.join(dataDir, "secrets"), { recursive: true, mode: 0o700 });
    fs.accessSync(path.join(dataDir, "secrets"), fs.constants.W_OK);
  } catch (error) {
    throw new Refusal(
      "unavailable",
      `Postroom cannot write to its data folder ${dataDir} (${codeOf(error) ?? messageOf(error)}): ` +
        `give this user access, or set POSTROOM_DATA_DIR to another folder.`,
    );
  }
}

/** Reads a secret from the data folder, and generates it the first time. */
export function keptSecret(dataDir: string, name: string): string {
  const file = path.join(dataDir, "secrets", name);
  if (!fs.existsSync(file)) {
    // Linking a finished file into place means that a crash leaves no half secret, and two processes agree on one.
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, randomBytes(32).toString("hex"), { mode: 0o600, flush: true });
    try {
      fs.linkSync(draft, file);
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    } finally {
      fs.rmSync(draft);
    }
  }
  return fs.readFileSync(file, "utf8").trim();
}
