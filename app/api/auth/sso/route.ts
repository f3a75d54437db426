import { originOf } from "@/app/_server/auth-options";
import { nextPage } from "@/app/_server/caller";
import { ssoStep } from "@/app/_server/sso-step";
import { leaveForProvider, TRIP_LENGTH } from "@/lib/platform/access/sso/round-trip";

export const GET = ssoStep(async (visitor, { headers, nextUrl }) => {
  const next = nextPage(nextUrl.searchParams.get("next"));
  const { url, ticket } = await leaveForProvider(visitor, { origin: originOf(headers), next });
  return { location: url, cookies: [{ purpose: "sso", value: ticket, length: TRIP_LENGTH }] };
});
