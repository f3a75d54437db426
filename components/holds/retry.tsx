"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { retryHoldsAction } from "@/app/_actions/mail";
import type { HoldView } from "@/lib/mail/holds/list-holds";
import { counted } from "@/lib/platform/words";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";

export function useRetry(): { run(input: { causes: string[] }): void; busy: boolean } {
  return useAction(retryHoldsAction, ({ delivered, stillHeld }) => {
    if (stillHeld === 0) toast.success(`${counted(delivered, "file")} delivered.`);
    else toast.warning(`${delivered} delivered, and ${stillHeld} still held. The Held page gives the reason now.`);
  });
}

export function retryLabel(count: number): string {
  return count === 1 ? "Retry" : `Retry all ${count}`;
}

/** However a cause was mended, this offers to send on all that it held. `causes` has one hold for each. */
export function RetryOffer({ causes }: { causes: HoldView[] }): ReactNode {
  const works = useCan("mail.work");
  const { run, busy } = useRetry();
  const mended = causes.filter((hold) => hold.mended);
  const count = mended.reduce((sum, { sharing }) => sum + sharing, 0);
  if (!works || count === 0) return null;
  const button = (
    <Button small variant="primary" busy={busy} onClick={() => run({ causes: mended.map(({ cause }) => cause) })}>
      {retryLabel(count)}
    </Button>
  );
  return (
    <Notice tone="good" action={button}>
      What held {counted(count, "file")} has been mended.
    </Notice>
  );
}
