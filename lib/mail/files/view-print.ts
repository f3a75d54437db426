import { z } from "zod";
import { decodeText, type PrintPage, readPrintFile } from "@/lib/formats";
import { authorise } from "@/lib/platform/access/roles";
import { byId } from "@/lib/platform/access/schemas";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id, MAX_ID, wholeNumber } from "@/lib/platform/fields";
import { counted, formatSize } from "@/lib/platform/words";
import { type Download, safeFilename } from "./download";
import { fileTitle, PRINT_LIMITS as LIMITS } from "./file-words";
import { bestView, readStart, requireFile, type StoredFile } from "./get-file";
import { checkPrintable, printAsPdf } from "./print-pdf";

export interface PageWindow {
  total: number;
  pages: PrintPage[];
}

async function loadPages(ctx: Context, file: StoredFile): Promise<PrintPage[]> {
  if ((await bestView(ctx, file)) !== "Pages") {
    throw new Refusal("invalid", `File ${file.id} is not a print file with ASA carriage control.`);
  }
  const limits = `${formatSize(LIMITS.bytes)} and ${counted(LIMITS.pages, "page")}`;
  const tooLarge = new Refusal("too_large", `Print files are laid out up to ${limits}. Download the original instead.`);
  if (file.size > LIMITS.bytes) throw tooLarge;
  const pages = readPrintFile(decodeText(await readStart(ctx, file, file.size), file.encoding), LIMITS.pages + 1);
  if (pages.length > LIMITS.pages) throw tooLarge;
  return pages;
}

export const pageRange = z.object({
  id,
  first: wholeNumber(0, MAX_ID).default(0),
  count: wholeNumber(1, 20).default(5),
});

export async function viewPages(ctx: Context, input: z.input<typeof pageRange>): Promise<PageWindow> {
  authorise(ctx, "mail.read");
  const { first, count, ...wanted } = parseInput(pageRange, input);
  const pages = await loadPages(ctx, await requireFile(ctx.db, wanted.id));
  return { total: pages.length, pages: pages.slice(first, first + count) };
}

export async function downloadPdf(ctx: Context, input: z.input<typeof byId>): Promise<Download> {
  authorise(ctx, "mail.read");
  const file = await requireFile(ctx.db, parseInput(byId, input).id);
  const pages = await loadPages(ctx, file);
  checkPrintable(pages);
  const event = {
    action: "file.downloaded",
    subject: `file:${file.id}`,
    fileId: file.id,
    summary: "Downloaded it as PDF",
  };
  await transact(ctx, (work) => record(work, event));
  const title = fileTitle(file);
  return {
    filename: safeFilename(`${title.replace(/\.\w+$/, "")}.pdf`),
    bytes: printAsPdf(pages, title, file.receivedAt),
  };
}
