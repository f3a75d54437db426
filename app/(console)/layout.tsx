import type { ReactNode } from "react";
import { signedInContext } from "@/app/_server/caller";
import { HELD_COUNT_LIMIT } from "@/components/shell/places";
import { Shell } from "@/components/shell/shell";
import { ViewerProvider } from "@/components/ui/viewer";
import { countHolds } from "@/lib/mail/holds/list-holds";
import { readSettings } from "@/lib/platform/settings/settings";

export default async function ConsoleLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const ctx = await signedInContext();
  const [{ timeZone }, held] = await Promise.all([readSettings(ctx), countHolds(ctx, HELD_COUNT_LIMIT)]);
  return (
    <ViewerProvider viewer={{ email: ctx.actor.name, role: ctx.actor.role!, timeZone, now: ctx.clock.now() }}>
      <Shell held={held}>{children}</Shell>
    </ViewerProvider>
  );
}
