import { api } from "@/app/_server/api";
import { downloadResponse } from "@/app/_server/downloads";
import { exportOnboarding } from "@/lib/links/onboarding-sheet";

export const GET = api<{ id: string }>("transfers.read", async (ctx, { params, query }) =>
  downloadResponse(await exportOnboarding(ctx, { ...query, ...params })),
);
