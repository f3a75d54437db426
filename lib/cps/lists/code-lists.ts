import type { z } from "zod";
import type { ErrorCode } from "@/lib/formats/cps";
import { bad, good, listOf, quote, type Reading } from "@/lib/formats/records";
import { looseKey, readCell } from "@/lib/formats/sheets";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Database } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { optional } from "@/lib/platform/fields";
import { counted } from "@/lib/platform/words";
import { BUILT_IN_CODES, CODE_LISTS, type CodeList } from "../codes";
import { importOptions, type ImportReport, readList, type Table } from "../imports";
import { codeInput, codeKey } from "../schemas";
import { found } from "../site";
import { readBy } from "./read-by";

export type ListedCode = ErrorCode & { edited: boolean };

const keyOf = ({ list, code }: { list: string; code: number }): string => `${list} ${String(code).padStart(4, "0")}`;

export const CODE_COLUMNS = {
  code: { title: "Code", aliases: ["Error code", "Reason code", "Number"], required: true },
  label: { title: "Meaning", aliases: ["Description", "Label", "Text", "Reason"], required: true },
  list: { title: "List", aliases: ["Code list"] },
};

/** The built-in codes with an admin's own over them, by list and number. */
export async function readCodes({ db }: { db: Database }): Promise<ListedCode[]> {
  const codes = new Map(BUILT_IN_CODES.map((entry) => [keyOf(entry), { ...entry, edited: false }]));
  for (const { list, ...entry } of await db.cpsCode.findMany()) {
    const own = { ...entry, list: list as CodeList };
    codes.set(keyOf(own), { ...own, local: codes.get(keyOf(own))?.local ?? false, edited: true });
  }
  return [...codes.values()].sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
}

export async function saveCode(ctx: Context, input: z.input<typeof codeInput>): Promise<void> {
  authorise(ctx, "cps.manage");
  const after = parseInput(codeInput, input);
  await transact(ctx, async (work) => {
    await upsertRows(work.db, "CpsCode", ["list", "code"], [after]);
    const summary = `Set the meaning of CPS code ${after.code}`;
    await record(work, { action: "cps.code-saved", subject: "settings", summary, after });
  });
}

/** A built-in code goes back to its own words. */
export async function deleteCode(ctx: Context, input: z.input<typeof codeKey>): Promise<void> {
  authorise(ctx, "cps.manage");
  const where = parseInput(codeKey, input);
  await transact(ctx, async (work) => {
    const before = found(await work.db.cpsCode.findFirst({ where }), "code");
    await work.db.cpsCode.deleteMany({ where });
    await record(work, {
      action: "cps.code-deleted",
      subject: "settings",
      summary: `Deleted CPS code ${where.code}`,
      before,
    });
  });
}

function readListName(text: string): Reading<CodeList> {
  const lists = Object.keys(CODE_LISTS) as CodeList[];
  const list = lists.find((each) => [each, CODE_LISTS[each]].map(looseKey).includes(looseKey(text)));
  return list ? good(list) : bad(`${quote(text)} is not ${listOf(Object.values(CODE_LISTS), "or")}.`);
}

/** A spreadsheet may have shown 9120 as 9,120 or 9120.0. */
const readCode = (text: string): Reading<number> =>
  readBy(codeKey.shape.code)(text.replace(/[.,]00?$/, "").replace(/^(\d)[,. ](\d{3})$/, "$1$2"));

export const codeImport = importOptions.extend({ list: optional(codeKey.shape.list) });

/** Adds codes and rewords those that are there. `list` is for rows that name none. */
export async function importCodes(ctx: Context, input: z.input<typeof codeImport> & Table): Promise<ImportReport> {
  authorise(ctx, "cps.manage");
  const { commit, list = "order" } = parseInput(codeImport, input);
  const { items, report } = await readList(input, {
    columns: CODE_COLUMNS,
    read: (cells, remarks) => ({
      code: readCell(remarks, "code", cells.code, readCode) ?? 0,
      label: readCell(remarks, "label", cells.label, readBy(codeInput.shape.label)) ?? "",
      list: readCell(remarks, "list", cells.list, readListName) ?? list,
    }),
    show: (item) => [String(item.code), item.label, CODE_LISTS[item.list]],
    key: ["code", keyOf],
  });
  if (!commit) return report;
  const summary = `Imported ${counted(items.length, "CPS code")}`;
  await transact(ctx, async (work) => {
    await upsertRows(work.db, "CpsCode", ["list", "code"], items);
    await record(work, { action: "cps.codes-imported", subject: "settings", summary });
  });
  return { ...report, summary };
}
