import type { ReactNode } from "react";
import { signedInContext } from "@/app/_server/caller";
import { HELD_COUNT_LIMIT } from "@/components/shell/places";
import { Shell } from "@/components/shell/shell";
import { ViewerProvider } from "@/components/ui/viewer";
import { countHolds } from "@/lib/mail/holds/list-holds";
import { confine } from "@/lib/platform/access/confine";
import { can } from "@/lib/platform/access/roles";
import { readSettings } from "@/lib/platform/settings/settings";

export default async function ConsoleLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const ctx = await signedInContext();
  const [{ timeZone }, held, own] = await Promise.all([
    readSettings(ctx),
    can(ctx.actor, "mail.read") ? countHolds(ctx, HELD_COUNT_LIMIT) : 0,
    confine(ctx, "account.own"),
  ]);
  const viewer = { email: ctx.actor.name, role: ctx.actor.role!, timeZone, now: ctx.clock.now() };
  return (
    <ViewerProvider viewer={{ ...viewer, partner: own && { name: own.name, mailboxes: own.codes } }}>
      <Shell held={held}>{children}</Shell>
    </ViewerProvider>
  );
}
