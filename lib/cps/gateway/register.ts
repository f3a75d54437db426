import type { z } from "zod";
import {
  type CpsOption,
  formatPostcode,
  ORDER_COLUMNS,
  readCpsOption,
  readPhoneNumber,
  readPostcode,
  readYesNo,
} from "@/lib/formats/cps";
import { type CellRemark, readCell } from "@/lib/formats/sheets";
import { mailboxCode } from "@/lib/partners/schemas";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { upsertRows } from "@/lib/platform/database/insert-rows";
import { parseInput } from "@/lib/platform/errors";
import { counted } from "@/lib/platform/words";
import { operatorId } from "../fields";
import { importOptions, type ImportReport, readList, type Table } from "../imports";
import { readBy } from "../lists/read-by";
import { afterSetup } from "../options";
import { inBatches } from "../save-rows";
import { lineInput } from "../schemas";
import { atSite, audit, type Site, viewSite } from "../site";
import { formatPhone } from "../words";
import type { Line } from "./rows";

export const LINE_COLUMNS = {
  cli: { ...ORDER_COLUMNS.cli, aliases: [...ORDER_COLUMNS.cli.aliases!, "Number", "Line"] },
  postcode: { ...ORDER_COLUMNS.postcode, required: true },
  centrex: ORDER_COLUMNS.centrex,
  operator: { title: "Operator ID", aliases: ["Operator", "Current operator", "CPS operator", "OID"] },
  option: { ...ORDER_COLUMNS.option, aliases: [...ORDER_COLUMNS.option.aliases!, "Current option"] },
};

type Column = keyof typeof LINE_COLUMNS;

interface Entry {
  cli: string;
  postcode: string;
  centrex?: boolean | null;
  operator?: string | null;
  option?: CpsOption | null;
}

const LINES_AT_ONCE = 20_000;

/** What an entry leaves blank is kept, so that a list of postcodes does not wipe out who has each line. */
async function putLines({ db, me }: Site, all: Entry[]): Promise<void> {
  const gateway = me.mailbox;
  for (const entries of inBatches(all, LINES_AT_ONCE)) {
    const before = await db.cpsLine.findMany({ where: { gateway, cli: { in: entries.map(({ cli }) => cli) } } });
    const lines = new Map((before as Line[]).map((line) => [line.cli, line]));
    for (const { cli, postcode, centrex, operator, option } of entries) {
      const old = lines.get(cli);
      const held = old?.services ?? [];
      const others = held.filter((service) => service.operator !== operator);
      const resellerId = held.find((service) => service.operator === operator)?.resellerId ?? null;
      const services = operator && option ? afterSetup(others, { operator, option, resellerId }).services : held;
      lines.set(cli, { gateway, cli, postcode, centrex: centrex ?? old?.centrex ?? false, active: true, services });
    }
    await upsertRows(db, "CpsLine", ["gateway", "cli"], [...lines.values()]);
  }
}

export async function saveLine(ctx: Context, input: z.input<typeof lineInput>): Promise<{ summary: string }> {
  authorise(ctx, "cps.work");
  const { gateway, ...entry } = parseInput(lineInput, input);
  return atSite(ctx, gateway, "accessOperator", async (site) => {
    await putLines(site, [entry]);
    const summary = `Registered ${formatPhone(entry.cli)} at ${entry.postcode}`;
    await audit(site, "line-saved", `cps-line:${entry.cli}`, summary);
    return { summary };
  });
}

function readEntry(cells: Record<Column, string>, remarks: CellRemark<Column>[]): Entry {
  if (!cells.operator !== !cells.option) {
    const field = cells.operator ? "option" : "operator";
    remarks.push({ severity: "error", field, message: "Give both an operator and an option, or neither." });
  }
  const postcode = readCell(remarks, "postcode", cells.postcode, readPostcode);
  // A spreadsheet shows operator 018 as 18.
  const operator = cells.operator.replace(/[.,]00?$/, "").replace(/^\d\d?$/, (digits) => digits.padStart(3, "0"));
  return {
    cli: readCell(remarks, "cli", cells.cli, readPhoneNumber) ?? "",
    postcode: postcode ? formatPostcode(postcode) : "",
    centrex: readCell(remarks, "centrex", cells.centrex, readYesNo),
    operator: readCell(remarks, "operator", operator, readBy(operatorId)),
    option: readCell(remarks, "option", cells.option, readCpsOption),
  };
}

export const lineImport = importOptions.extend({ gateway: mailboxCode });

/** Adds lines and corrects those that are there. No operator is notified. */
export async function importLines(ctx: Context, input: z.input<typeof lineImport> & Table): Promise<ImportReport> {
  authorise(ctx, "cps.work");
  const { gateway, commit } = parseInput(lineImport, input);
  await viewSite(ctx, gateway, "accessOperator");
  const { items, report } = await readList(input, {
    columns: LINE_COLUMNS,
    read: readEntry,
    show: ({ cli, postcode, centrex, operator, option }) => [
      cli,
      postcode,
      centrex ? "Yes" : "",
      operator ?? "",
      option ?? "",
    ],
    key: ["cli", ({ cli, operator }) => `${cli} ${operator}`],
  });
  if (!commit) return report;
  const summary = `Imported ${counted(items.length, "line")} into the register of ${gateway}`;
  await atSite(ctx, gateway, "accessOperator", async (site) => {
    await putLines(site, items);
    await audit(site, "lines-imported", `cps-operator:${gateway}`, summary);
  });
  return { ...report, summary };
}
