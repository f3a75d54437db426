import type { z } from "zod";
import { bareId } from "@/lib/formats/as2/headers";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context, Hub } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput, Refusal } from "@/lib/platform/errors";
import type { As2Message } from "@/lib/platform/generated/client";
import { type Page, toPage } from "@/lib/platform/paging";
import type { Download } from "../files/download";
import { inSlices, readContent } from "../store/read-content";
import { evidencePart, messageFilter, type MessageState } from "./states";

export type EvidencePart = z.output<typeof evidencePart>["part"];

export interface MessageView extends Omit<
  As2Message,
  "state" | "receipt" | "certificate" | "contentId" | "acceptedAs" | "mics"
> {
  state: MessageState;
  mic: string | null;
  /** What can be downloaded. */
  parts: EvidencePart[];
}

function messageView(row: Omit<As2Message, "receipt">): MessageView {
  const { certificate, contentId, acceptedAs, mics, ...shown } = row;
  const kept = {
    message: contentId,
    receipt: row.receiptAt ?? (row.direction === "in" && row.receiptLater),
    certificate,
  };
  const parts = evidencePart.shape.part.options.filter((part) => kept[part]);
  return { ...shown, state: row.state as MessageState, mic: mics[0] ?? null, parts };
}

/** Newest first. */
export async function listAs2Messages(ctx: Context, input: z.input<typeof messageFilter>): Promise<Page<MessageView>> {
  authorise(ctx, "mail.read");
  const { after, limit, messageId, ...filter } = parseInput(messageFilter, input);
  const rows = await ctx.db.as2Message.findMany({
    where: { ...filter, messageId: messageId && bareId(messageId), id: { lt: after } },
    omit: { receipt: true },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  return toPage(rows, limit, ({ id }) => id, messageView);
}

function downloadOf(filename: string, bytes: Uint8Array): Download {
  return { filename, size: bytes.length, bytes: inSlices([bytes]) };
}

function filesOf(hub: Hub, row: As2Message): Partial<Record<EvidencePart, Download>> {
  const { id, contentId, size, receipt, certificate } = row;
  const name = `as2-${id}`;
  return {
    ...(contentId && {
      message: { filename: `${name}-message.eml`, size, bytes: readContent(hub, contentId, { start: 0, end: size }) },
    }),
    ...(receipt && { receipt: downloadOf(`${name}-receipt.eml`, receipt) }),
    ...(certificate && { certificate: downloadOf(`${name}-partner.pem`, Buffer.from(certificate)) }),
  };
}

/** Each message that carried a file, its receipt and the partner's certificate. It checks no role and records nothing. */
export async function as2EvidenceOf(hub: Hub, fileIds: number[]): Promise<(Download & { fileId: number })[]> {
  const rows = await hub.db.as2Message.findMany({ where: { fileId: { in: fileIds } }, orderBy: { id: "asc" } });
  return rows.flatMap((row) => Object.values(filesOf(hub, row)).map((file) => ({ ...file, fileId: row.fileId! })));
}

export async function downloadAs2Evidence(ctx: Context, input: z.input<typeof evidencePart>): Promise<Download> {
  authorise(ctx, "mail.read");
  const { id, part } = parseInput(evidencePart, input);
  const row = await ctx.db.as2Message.findUnique({ where: { id } });
  const file = row && filesOf(ctx, row)[part];
  if (!file) throw new Refusal("not_found", `No ${part} is kept for AS2 message ${id}.`);
  const summary = `Downloaded the ${part} of AS2 message ${id}`;
  await transact(ctx, (work) =>
    record(work, { action: "as2.downloaded", subject: `as2:${id}`, fileId: row.fileId, summary }),
  );
  return file;
}
