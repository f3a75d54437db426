import { api, bodyWith, named, onePage } from "@/app/_server/api";
import { listConnectionsOfFile } from "@/lib/listeners/operator/connections";
import { previewCorrection } from "@/lib/mail/corrections/correct-file";
import { viewBytes, viewDocument, viewSegments } from "@/lib/mail/files/view-file";
import { viewPages } from "@/lib/mail/files/view-print";
import { viewRecords } from "@/lib/mail/files/view-records";
import { byId } from "@/lib/platform/access/schemas";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";

const VIEWS = {
  document: viewDocument,
  records: viewRecords,
  pages: viewPages,
  bytes: viewBytes,
  segments: async (ctx: Context, input: { id: string }) => onePage(await viewSegments(ctx, input)),
  connections: async (ctx: Context, input: { id: string }) =>
    onePage(await listConnectionsOfFile(ctx, parseInput(byId, input).id)),
};

type Params = { id: string; part: string };

export const GET = api<Params>("mail.read", (ctx, { params: { id, part }, query }) =>
  named(VIEWS, part)(ctx, { ...query, id }),
);

export const POST = api<Params>("mail.work", async (ctx, { params: { id, part }, request }) =>
  named({ "preview-correction": previewCorrection }, part)(ctx, await bodyWith(request, { id })),
);
