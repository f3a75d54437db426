import { once } from "node:events";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl from "yauzl";
import { codeOf, isRefusal, messageOf, Refusal } from "../errors";
import { FORMAT, hashing, MANIFEST, type Manifest, manifestSchema } from "./manifest";

const MAX_MANIFEST = 16 * 1024 * 1024;

export interface Backup {
  manifest: Manifest;
  /** Throws at its end if the bytes are not those that were written. */
  read(member: string, sha256: string): AsyncGenerator<Buffer>;
  close(): void;
}

const openZip = promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open);

export async function openBackup(file: string): Promise<Backup> {
  const damaged = (cause: string): Refusal =>
    new Refusal("invalid", `${file} is damaged, or is not a Postroom backup (${cause}). Nothing was changed.`);
  const zip = await openZip(file, { autoClose: false }).catch((error: unknown) => {
    throw codeOf(error) === "ENOENT"
      ? new Refusal("not_found", `There is no file ${file}.`)
      : damaged("it is not a whole zip");
  });
  const members = new Map<string, yauzl.Entry>();

  async function* bytesOf(name: string): AsyncGenerator<Buffer> {
    const member = members.get(name);
    if (!member) throw damaged(`it has no ${name}`);
    try {
      yield* (await promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(
        member,
      )) as AsyncIterable<Buffer>;
    } catch (error) {
      throw damaged(`${name}: ${messageOf(error)}`);
    }
  }

  const read = (name: string, expected: string): AsyncGenerator<Buffer> =>
    hashing(bytesOf(name), (sha256) => {
      if (sha256 !== expected) throw damaged(`${name} is not as it was written`);
    });

  try {
    await once(
      zip.on("entry", (entry: yauzl.Entry) => members.set(entry.fileName, entry)),
      "end",
    );
    if ((members.get(MANIFEST)?.uncompressedSize ?? 0) > MAX_MANIFEST) throw damaged("its manifest is too large");
    const given = await json(bytesOf(MANIFEST));
    if (manifestSchema.pick({ format: true }).parse(given).format > FORMAT) {
      throw new Refusal("conflict", `${file} was made by a later Postroom: upgrade first.`);
    }
    return { manifest: manifestSchema.parse(given), read, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw isRefusal(error) ? error : damaged("its manifest cannot be read");
  }
}
