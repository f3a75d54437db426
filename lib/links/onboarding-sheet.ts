import type { z } from "zod";
import { CPS_FOLDERS, cpsFolderNames } from "@/lib/mail/conventions/cps-folders";
import type { Download } from "@/lib/mail/files/download";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { ONBOARDING_FIELDS, ONBOARDING_SIDES, type OnboardingField, type OnboardingSide } from "./onboarding";
import { getLink } from "./read-links";
import { linesAsFile } from "./transfers/export-log";
import { logExport } from "./transfers/schemas";

/** The set-up details of a CPS link, to send to the other operator. What is not known yet is a blank to fill in. */
export async function exportOnboarding(ctx: Context, input: z.input<typeof logExport>): Promise<Download> {
  const { id, as } = parseInput(logExport, input);
  const { partner, mailbox, options, primary, secondary } = await getLink(ctx, { id });
  if (options.naming !== "cps") throw new Refusal("conflict", "Only a CPS link has set-up details.");
  const sites = { ours: null, oursSecondary: null, theirs: primary, theirsSecondary: secondary };
  const section = (side: OnboardingSide): string[] => {
    const typed = Object.entries(options.onboarding[side] ?? {}).filter(([, value]) => value);
    if (side.endsWith("Secondary") && typed.length === 0 && !sites[side]) return [];
    const known: Partial<Record<OnboardingField, string>> = {
      hostAddress: sites[side]?.host,
      user: sites[side]?.user,
      ...Object.fromEntries(typed),
    };
    const fields = Object.entries(ONBOARDING_FIELDS) as [OnboardingField, string][];
    const rows = fields.map(([field, label]) => `  ${label.padEnd(36)}${known[field] || "_".repeat(40)}`);
    return ["", ONBOARDING_SIDES[side], ...rows];
  };
  const folders = (role: keyof typeof CPS_FOLDERS): string =>
    cpsFolderNames(CPS_FOLDERS[role], options.cpsFolders).join(", ");
  const lines = [
    `CPS link with ${partner.name} (${mailbox}): set-up details`,
    "Files go by FTP in binary mode. Give the FTP and CHAP passwords apart from this sheet.",
    `Folders at the access operator: ${folders("accessOperator")}`,
    `Folders at the CPS operator:    ${folders("cpsOperator")}`,
    ...(Object.keys(ONBOARDING_SIDES) as OnboardingSide[]).flatMap(section),
  ];
  return linesAsFile(lines, `cps-link-${id}`, as, ctx.clock.now());
}
