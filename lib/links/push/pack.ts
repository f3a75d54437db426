import { createHash } from "node:crypto";
import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import type { Cargo, Placing, Unplaced } from "@/lib/mail/conventions/cargo";
import { placeCps } from "@/lib/mail/conventions/cps";
import { placeEditeur, withEditeurStatus } from "@/lib/mail/conventions/editeur";
import { CONVENTION_FORMS } from "@/lib/mail/conventions/forms";
import { loadCargo } from "@/lib/mail/conventions/load-cargo";
import { DEFAULT_TEMPLATE, placeByTemplate } from "@/lib/mail/conventions/template";
import { placeUniform } from "@/lib/mail/conventions/uniform";
import { zipOf } from "@/lib/mail/files/zip";
import type { Entry } from "@/lib/platform/generated/client";
import type { LinkOptions } from "../options";
import type { Run } from "../transfers/run";

export function place(cargo: Cargo, options: LinkOptions): Placing | Unplaced {
  const { naming, template, compress, pushFolder: folder } = options;
  if (naming === "cps") return placeCps(cargo, options.cpsFolders);
  if (naming === "uniform") return placeUniform(cargo);
  if (naming === "editeur") return { ...placeEditeur(cargo, compress, template || undefined), folder };
  const named = `${template || DEFAULT_TEMPLATE}${compress ? ".gz" : ""}`;
  return { ...placeByTemplate(cargo, named, options.temporarySuffix), folder };
}

/** An entry as it will lie on the partner's server. */
export interface Pack extends Placing {
  size: number;
  /** Half a file is carried on only if the bytes are still the same. */
  sha256: string;
  read(from: number): AsyncIterable<Uint8Array>;
}

export async function packEntry(run: Run, entry: Entry): Promise<Pack | Unplaced> {
  const { options } = run.link;
  const first = await run.download(CONVENTION_FORMS[options.naming]);
  const placing = place(await loadCargo(run.ctx, entry, first.filename), options);
  if ("problem" in placing) return placing;

  const packed = (download: typeof first): AsyncIterable<Uint8Array> => {
    if (options.compress && options.naming === "editeur") {
      return zipOf([{ ...download, filename: withEditeurStatus(placing.name, "C"), modified: entry.createdAt }]);
    }
    if (!options.compress || options.naming !== "template") return download.bytes;
    return pipeline(Readable.from(download.bytes), createGzip(), () => undefined);
  };
  const hash = createHash("sha256");
  let size = 0;
  for await (const piece of packed(first)) {
    run.signal.throwIfAborted();
    hash.update(piece);
    size += piece.length;
  }
  if (options.compress && first.size) run.log.note(`${first.size} bytes are ${size} when packed`);

  async function* read(from: number): AsyncGenerator<Uint8Array> {
    let passed = 0;
    for await (const piece of packed(await run.download(CONVENTION_FORMS[options.naming]))) {
      if (passed + piece.length > from) yield piece.subarray(Math.max(0, from - passed));
      passed += piece.length;
    }
  }
  return { ...placing, size, sha256: hash.digest("hex"), read };
}
