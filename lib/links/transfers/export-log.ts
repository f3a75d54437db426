import type { z } from "zod";
import { PAGE_LINES } from "@/lib/formats";
import type { Download } from "@/lib/mail/files/download";
import { printAsPdf } from "@/lib/mail/files/print-pdf";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { formatCount } from "@/lib/platform/words";
import { lineText } from "../step-log";
import { type AttemptView, getTransfer, type TransferDetail } from "./read-transfers";
import { logExport } from "./schemas";

const COLUMNS = 110;

function attemptLines({ number, startedAt, endedAt, fault, steps, lines }: AttemptView): string[] {
  return [
    "",
    `Attempt ${number}, from ${startedAt.toISOString()}: ${fault ?? (endedAt ? "no fault" : "running")}`,
    ...steps.map(
      ({ name, took, failed }) => `${`${took ?? "..."} ms`.padStart(11)}  ${name}${failed ? " (failed)" : ""}`,
    ),
    "",
    ...lines.map(lineText),
  ];
}

function logLines({
  id,
  direction,
  link,
  mailbox,
  entryNumber,
  name,
  size,
  moved,
  ...transfer
}: TransferDetail): string[] {
  const facts = {
    Link: `${link.name} (${mailbox})`,
    State: `${transfer.stateText}. ${transfer.note ?? ""}`,
    Entry: entryNumber,
    Name: name,
    Bytes: size && `${formatCount(moved)} of ${formatCount(size)}`,
    Queued: transfer.createdAt.toISOString(),
    Ended: transfer.endedAt?.toISOString(),
  };
  return [
    `Postroom transfer ${id}, a ${direction}`,
    ...Object.entries(facts).flatMap(([label, value]) => (value ? `${label.padEnd(8)}${value}`.trimEnd() : [])),
    ...transfer.files.toReversed().map((file) => `Stored  ${file.name} as file ${file.fileId}`),
    ...transfer.attempts.toReversed().flatMap(attemptLines),
  ];
}

/** Lines as a text file or a PDF, whose font has only Latin-1. */
export function linesAsFile(lines: string[], stem: string, as: "text" | "pdf", now: Date): Download {
  async function* text(): AsyncGenerator<Uint8Array> {
    yield Buffer.from(`${lines.join("\r\n")}\r\n`);
  }
  if (as === "text") return { filename: `${stem}.txt`, bytes: text() };
  const wrapped = lines.flatMap(
    (line) => line.replace(/[^ -~\xa0-\xff]/gu, "?").match(RegExp(`.{1,${COLUMNS}}`, "g")) ?? "",
  );
  const pages = Array.from({ length: Math.ceil(wrapped.length / PAGE_LINES) }, (_, page) =>
    wrapped.slice(page * PAGE_LINES, (page + 1) * PAGE_LINES).map((line) => [line]),
  );
  return { filename: `${stem}.pdf`, bytes: printAsPdf(pages, stem, now) };
}

export async function exportTransferLog(ctx: Context, input: z.input<typeof logExport>): Promise<Download> {
  const { id, as } = parseInput(logExport, input);
  return linesAsFile(logLines(await getTransfer(ctx, { id })), `transfer-${id}`, as, ctx.clock.now());
}
