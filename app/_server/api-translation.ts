import { writeTranslateTable } from "@/lib/formats";
import { loadTranslation, type Translation } from "@/lib/mail/delivery/translation";
import type { Context } from "@/lib/platform/context";

interface TranslationView extends Omit<Translation, "tables"> {
  tables: (Omit<Translation["tables"][number], "bytes"> & { text: string })[];
}

/** Each table is written out as the file that would upload it. */
export async function readTranslation(ctx: Context): Promise<TranslationView> {
  const { tables, ...settings } = await loadTranslation(ctx.db);
  return { ...settings, tables: tables.map(({ bytes, ...table }) => ({ ...table, text: writeTranslateTable(bytes) })) };
}
