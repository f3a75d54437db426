import { createHash } from "node:crypto";
import type { Download } from "@/lib/mail/files/download";

interface Listed {
  path: string;
  size: number;
  sha256: string;
  fileId?: number;
  /** For a stored file: the hash that was taken when it came, and whether the bytes still have it. */
  sha256OnArrival?: string;
  unchanged?: boolean;
}

export function* jsonBytes(value: unknown): Generator<Uint8Array> {
  yield Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
}

/** Hashes each member as it passes into the zip, so the manifest tells of the bytes that are really there. */
export class Manifest {
  private readonly listed: Listed[] = [];

  member(
    path: string,
    bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    file?: { id: number; sha256: string },
  ): Download {
    const { listed } = this;
    async function* hashed(): AsyncGenerator<Uint8Array> {
      const hash = createHash("sha256");
      let size = 0;
      for await (const piece of bytes) {
        hash.update(piece);
        size += piece.length;
        yield piece;
      }
      const sha256 = hash.digest("hex");
      const arrival = file && { fileId: file.id, sha256OnArrival: file.sha256, unchanged: sha256 === file.sha256 };
      listed.push({ path, size, sha256, ...arrival });
    }
    return { filename: path, bytes: hashed() };
  }

  /** These go last. The list of hashes is given again in the form that `sha256sum --check` reads. */
  closingMembers(facts: object): Download[] {
    const { listed } = this;
    function* manifest(): Generator<Uint8Array> {
      yield* jsonBytes({ ...facts, contents: listed });
    }
    async function* sums(): AsyncGenerator<Uint8Array> {
      yield Buffer.from(listed.map(({ sha256, path }) => `${sha256}  ${path}\n`).join(""));
    }
    return [this.member("manifest.json", manifest()), { filename: "SHA256SUMS", bytes: sums() }];
  }
}
