import { type ByteRange, convertStream, type LineHandling, Misfit } from "@/lib/formats";
import { decoderFor } from "@/lib/formats/encoding/decoders";
import { AS_SENT, type DeliveryForm } from "@/lib/partners/delivery-form";
import type { Context, Database } from "@/lib/platform/context";
import type { Entry, File, Prisma } from "@/lib/platform/generated/client";
import { type Download, safeFilename } from "../files/download";
import { zipOf } from "../files/zip";
import { readContent, skipping } from "../store/read-content";
import { loadForms } from "./load-forms";
import { charsetChoices, checkChoice, conversionFor, converts, loadTranslation, type Translation } from "./translation";

type Carried = Pick<File, "contentId" | "filename" | "format" | "encoding">;

export type Outgoing = Entry & { file: Carried | null };

export interface Shape extends Download {
  /** Reads it again, from any byte. */
  from(offset: number): AsyncIterable<Uint8Array>;
}

/** An entry as its receiver gets it, or the sentence that says why it cannot. */
export type Shaped = { entry: Entry } & ({ download: Shape; misfit?: never } | { download?: never; misfit: string });

export function loadOutgoing(db: Database, where: Prisma.EntryWhereInput): Promise<Outgoing[]> {
  const select = { contentId: true, filename: true, format: true, encoding: true };
  return db.entry.findMany({ where, include: { file: { select } }, orderBy: { number: "asc" } });
}

export function filenameOf(
  { name, number, interchange }: Pick<Entry, "name" | "number" | "interchange">,
  original: string,
): string {
  if (original === "") return `${name}.${number}`;
  return interchange === null ? original : original.replace(/(\.\w+)?$/, `-${interchange + 1}$1`);
}

const rangeOf = ({ start, size }: Entry): ByteRange => ({ start: Number(start), end: Number(start + size) });

interface Source {
  encoding: string;
  read(): AsyncIterable<Uint8Array>;
}

/** Each interchange may have an encoding of its own. Where they differ, they are brought to UTF-8 on the way. */
async function sourceOf(ctx: Context, entry: Entry, file: Carried, changesCharset: boolean): Promise<Source> {
  const where = { fileId: entry.fileId!, position: entry.interchange ?? undefined };
  const select = { encoding: true, start: true, end: true };
  const parts = await ctx.db.interchange.findMany({ where, select, orderBy: { position: "asc" } });
  const encodings = [...new Set(parts.map(({ encoding }) => encoding))];
  const read = (): AsyncIterable<Uint8Array> => readContent(ctx, file.contentId, rangeOf(entry));
  if (!changesCharset)
    return { encoding: encodings.length > 1 ? "windows-1252" : (encodings[0] ?? file.encoding), read };

  const mixed = await ctx.db.finding.findFirst({
    where: { fileId: where.fileId, interchange: where.position, code: "encoding.mixed" },
  });
  if (mixed) throw new Misfit(mixed.line, 1, "the interchange changes its encoding here, so it cannot be converted");
  if (encodings.length <= 1) return { encoding: encodings[0] ?? file.encoding, read };
  async function* asUtf8(): AsyncGenerator<Uint8Array> {
    for (const { encoding, start, end } of parts) {
      const decoder = decoderFor(encoding);
      for await (const chunk of readContent(ctx, file.contentId, { start: Number(start), end: Number(end) })) {
        yield Buffer.from(decoder.push(chunk));
      }
      yield Buffer.from(decoder.end());
    }
  }
  return { encoding: "utf-8", read: asUtf8 };
}

interface Terms {
  form: DeliveryForm;
  sendersCharset?: string;
  translation(): Promise<Translation>;
}

function readable(filename: string, size: number | undefined, from: Shape["from"]): Shape {
  return { filename, size, from, bytes: { [Symbol.asyncIterator]: () => from(0)[Symbol.asyncIterator]() } };
}

async function shape(ctx: Context, entry: Entry, file: Carried, terms: Terms): Promise<Shape> {
  const { form, sendersCharset } = terms;
  const filename = safeFilename(filenameOf(entry, file.filename));
  const { start, end } = rangeOf(entry);
  let download = readable(filename, end - start, (at) => readContent(ctx, file.contentId, { start: start + at, end }));
  if (file.format === "binary") return download;
  if (converts(form)) {
    const translation = await terms.translation();
    checkChoice(charsetChoices(translation), form.charset, "charset");
    const { encoding, read } = await sourceOf(ctx, entry, file, form.charset !== "");
    const conversion = conversionFor(translation, form, { encoding, sendersCharset });
    // A first pass finds any misfit, and the size, before a byte is sent.
    let size = 0;
    for await (const piece of convertStream(read(), conversion)) size += piece.length;
    download = readable(filename, size, (at) => skipping(at, convertStream(read(), conversion)));
  }
  const member = { ...download, modified: entry.createdAt };
  return form.zip ? readable(`${filename}.zip`, undefined, (at) => skipping(at, zipOf([member]))) : download;
}

/** Applies each receiver's delivery form to entries that carry a file. It changes nothing that is stored. */
export async function shapeEntries(
  ctx: Context,
  entries: Outgoing[],
  overrides?: Partial<DeliveryForm>,
): Promise<Shaped[]> {
  const forms = await loadForms(
    ctx.db,
    entries.flatMap(({ source, destination }) => [source, destination]),
  );
  const asked = await ctx.db.sentRecords.findMany({ where: { fileId: { in: entries.map(({ fileId }) => fileId!) } } });
  const records = new Map(
    asked.map(({ fileId, handling, ...rest }) => [fileId, { ...rest, handling: handling as LineHandling }]),
  );
  let loading: Promise<Translation> | undefined;
  const translation = (): Promise<Translation> => (loading ??= loadTranslation(ctx.db));
  const shaped: Shaped[] = [];
  for (const { file, ...entry } of entries) {
    const own = forms.get(entry.destination) ?? AS_SENT;
    const form = { ...own, ...(own.recordLength ? {} : records.get(entry.fileId!)), ...overrides };
    try {
      const terms = { form, translation, sendersCharset: forms.get(entry.source)?.charset };
      shaped.push({ entry, download: await shape(ctx, entry, file!, terms) });
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      shaped.push({ entry, misfit: `It does not fit the delivery form. ${error.message}` });
    }
  }
  return shaped;
}
