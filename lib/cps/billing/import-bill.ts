import type { z } from "zod";
import { type BillingFile, readBillingFile } from "@/lib/formats/cps";
import { penceToDecimal, type SheetFinding, sheetFinding } from "@/lib/formats/sheets";
import { postFile } from "@/lib/mail/intake/post-file";
import { moveEntries } from "@/lib/mail/queues/move-entries";
import { TRANSITIONS } from "@/lib/mail/queues/states";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { link } from "../fields";
import { importOptions, type ImportReport, reportOn, type ReportRow, type Table } from "../imports";
import { atSite, type Operator, peerOf, type Site, viewSite } from "../site";
import { billFaults, findSameBill, saveBill } from "./save-bill";

const COLUMNS = ["Order", "Date", "Order type", "Transaction", "Telephone number", "Price"];

export const billImport = importOptions.extend(link.shape);

async function faultsOf(site: Site, gateway: Operator, bill: BillingFile, name: string): Promise<SheetFinding[]> {
  const faults = billFaults(site, bill, name);
  const same = faults.length === 0 && (await findSameBill(site, gateway, bill));
  return same ? [sheetFinding("error", "cps.bill", `These charges were already imported, from ${same.name}.`)] : faults;
}

function preview(bill: BillingFile, faults: SheetFinding[]): ImportReport {
  const rows = new Map<number, ReportRow>();
  for (const { row, orderNumber, effectiveDate, orderType, transactionType, cli, pence } of bill.charges) {
    const cells = [orderNumber, effectiveDate, orderType, transactionType, cli, penceToDecimal(pence)];
    rows.set(row, { row, cells, findings: [] });
  }
  const whole: SheetFinding[] = [];
  for (const finding of new Set([...bill.findings, ...faults])) {
    const { row, code } = finding;
    if (row === undefined || !/^sheet\.(value|check|ambiguous|extra-cells)$/.test(code)) whole.push(finding);
    else (rows.get(row) ?? rows.set(row, { row, cells: [], findings: [] }).get(row)!).findings.push(finding);
  }
  const report = reportOn(COLUMNS, [...rows.values()], whole);
  return { ...report, ready: faults.length > 0 ? 0 : report.good + (bill.incomplete?.count ?? 0) };
}

/** Reconciles a bill that came some other way than the mailbox. It is posted to the desk's own, to be on file. */
export async function importBill(ctx: Context, input: z.input<typeof billImport> & Table): Promise<ImportReport> {
  authorise(ctx, "cps.work");
  const { desk, gateway, commit, filename: name = "pasted-bill.txt", ...options } = parseInput(billImport, input);
  const view = await viewSite(ctx, desk, "cpsOperator");
  const bill = await readBillingFile(input.content, options);
  if (!commit) return preview(bill, await faultsOf(view, peerOf(view, gateway), bill, name));

  return atSite(ctx, desk, "cpsOperator", async (site) => {
    const peer = peerOf(site, gateway);
    const [fault] = await faultsOf(site, peer, bill, name);
    if (fault) throw new Refusal("invalid", `The bill was not imported. ${fault.message}`);
    const posting = { mailbox: desk, to: desk, name: "CPSBILL", filename: name, bytes: Buffer.from(input.content) };
    const { fileId, entries } = await postFile(site.work, posting);
    await moveEntries(
      site.work,
      entries.map(({ number }) => number),
      TRANSITIONS.receive,
    );
    return { ...preview(bill, []), ...(await saveBill(site, peer, bill, { name, fileId })) };
  });
}
