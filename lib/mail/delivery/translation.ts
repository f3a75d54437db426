import { type Charset, charsetNamed, CHARSETS, type Conversion, isEbcdicPage, tableCharset } from "@/lib/formats";
import type { DeliveryForm, TranslationSettings } from "@/lib/partners/delivery-form";
import type { Database } from "@/lib/platform/context";
import { refuseField } from "@/lib/platform/errors";
import type { TranslateTable } from "@/lib/platform/generated/client";
import { readStored } from "@/lib/platform/settings/settings";

export const TRANSLATION_KEY = "translation";
export const TABLE_PREFIX = "table:";

const DEFAULTS: TranslationSettings = { defaultTable: "ibm037", newLine: "lf" };
const BREAKS = { keep: undefined, crlf: "\r\n", lf: "\n", cr: "\r", none: "" } as const;

export interface Translation extends TranslationSettings {
  tables: TranslateTable[];
}

export async function loadTranslation(db: Database): Promise<Translation> {
  const settings = await readStored({ db }, TRANSLATION_KEY, DEFAULTS);
  return { ...settings, tables: await db.translateTable.findMany({ orderBy: { name: "asc" } }) };
}

type Choice = { value: string; label: string };

/** What may be the default table. */
export function tableChoices({ tables }: Translation): Choice[] {
  const pages = Object.entries(CHARSETS).flatMap(([value, label]) => (isEbcdicPage(value) ? { value, label } : []));
  return [...pages, ...tables.map(({ name }) => ({ value: TABLE_PREFIX + name, label: `Translate table ${name}` }))];
}

/** What a delivery form may ask for. */
export function charsetChoices(translation: Translation): Choice[] {
  const tables = tableChoices(translation);
  const current = tables.find(({ value }) => value === translation.defaultTable)?.label;
  return [
    { value: "", label: "As sent" },
    ...Object.entries(CHARSETS).flatMap(([value, label]) => (isEbcdicPage(value) ? [] : { value, label })),
    { value: "default", label: `The default table, now ${current}` },
    ...tables,
  ];
}

export function checkChoice(choices: Choice[], value: string, path: string): void {
  if (choices.some((choice) => choice.value === value)) return;
  const known = choices.map((choice) => choice.value).filter(Boolean);
  throw refuseField("invalid", path, `There is no character set or table "${value}". Choose from ${known.join(", ")}.`);
}

const uploaded = new WeakMap<TranslateTable, Charset>();

export function charsetOf(translation: Translation, choice: string): Charset {
  const name = choice === "default" ? translation.defaultTable : choice;
  const table = translation.tables.find((each) => TABLE_PREFIX + each.name === name);
  if (!table) return charsetNamed(name, translation.newLine);
  if (!uploaded.has(table)) uploaded.set(table, tableCharset(table.name, table.bytes));
  return uploaded.get(table)!;
}

/** Nothing in EBCDIC names its code page, so it is taken to be the one that its sender receives, or else the default. */
function sourceCharset(translation: Translation, encoding: string, sendersCharset = ""): Charset {
  if (encoding === "iso-8859-1") return charsetNamed("windows-1252");
  if (!isEbcdicPage(encoding)) return charsetNamed(encoding);
  const candidates = [sendersCharset || "ascii", "default", encoding].map((name) => charsetOf(translation, name));
  return candidates.find(({ ebcdic }) => ebcdic)!;
}

export function converts({ charset, lineEnd, recordLength }: DeliveryForm): boolean {
  return charset !== "" || lineEnd !== "keep" || recordLength !== undefined;
}

/** What a form asks to have done to text in an encoding. */
export function conversionFor(
  translation: Translation,
  form: DeliveryForm,
  source: { encoding: string; sendersCharset?: string },
): Conversion {
  const { charset, recordLength: length, handling, truncate } = form;
  // Bytes that are to stay in their own encoding need not be valid in it.
  const asBytes = charset === "" && (source.encoding === "utf-7" || (source.encoding === "utf-8" && !length));
  const from = sourceCharset(translation, asBytes ? "windows-1252" : source.encoding, source.sendersCharset);
  const padByte = form.padByte === undefined ? undefined : parseInt(form.padByte, 16);
  return {
    from,
    to: charset === "" ? from : charsetOf(translation, charset),
    lineEnd: BREAKS[form.lineEnd],
    records: length ? { length, handling, truncate, padByte, delimiter: BREAKS[form.delimiter] } : undefined,
  };
}
