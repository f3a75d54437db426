import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { exportPack } from "@/lib/oversight/evidence/export-pack";
import type { PackKind } from "@/lib/oversight/evidence/schemas";

export const GET = api<{ kind: PackKind; id: string }>("evidence.export", async (ctx, { params }) =>
  downloadResponse(await exportPack(ctx, params), "application/zip"),
);
