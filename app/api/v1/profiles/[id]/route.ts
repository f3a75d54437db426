import { api } from "@/app/_server/api";
import { deleteProfile } from "@/lib/partners/profiles/change-profiles";
import { getProfile } from "@/lib/partners/profiles/read-profiles";

/** As `postroom inspect --profile` reads it. */
export const GET = api<{ id: string }>(
  "partners.read",
  async (ctx, { params }) => (await getProfile(ctx, params)).profile,
);

export const DELETE = api<{ id: string }>("partners.manage", (ctx, { params }) => deleteProfile(ctx, params));
