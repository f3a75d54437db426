import { readFile, stat } from "node:fs/promises";
import { decodeText, detectEncoding, findProfile, type Profile, PROFILES, profileSchema } from "@/lib/formats";
import { fieldErrors } from "@/lib/platform/errors";

const LARGEST = 1024 * 1024;

/** What `--profile` names: a built-in id, `none`, or a JSON file. It throws with the reason if it is none of those. */
export async function readProfile(name: string): Promise<Profile | null> {
  if (name === "none") return null;
  const builtIn = findProfile(name.toLowerCase());
  if (builtIn) return builtIn;
  const file = await stat(name).catch(() => undefined);
  if (!file?.isFile()) {
    const ids = PROFILES.map(({ id }) => id).join(", ");
    throw new Error(
      `there is no profile named "${name}". Give one of ${ids}, none, or a JSON file exported from the console`,
    );
  }
  if (file.size > LARGEST) throw new Error(`the profile "${name}" is larger than 1 MiB`);
  const bytes = await readFile(name);
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes, detectEncoding(bytes)).trim());
  } catch {
    throw new Error(`the profile "${name}" is not JSON`);
  }
  const { data, error } = profileSchema.safeParse(json);
  if (data) return data;
  const [place, message] = Object.entries(fieldErrors(error))[0]!;
  throw new Error(`the profile "${name}" is not valid at ${place || "its top"}: ${message.replace(/\.$/, "")}`);
}
