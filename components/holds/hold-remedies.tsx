"use client";

import { Play, Signpost, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { discardHoldAction, releaseHoldAction } from "@/app/_actions/mail";
import type { HoldView } from "@/lib/mail/holds/list-holds";
import { releaseWarning } from "@/lib/mail/holds/reasons";
import type { Routing } from "@/lib/mail/routing/route-parts";
import { counted } from "@/lib/platform/words";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Menu, type MenuItem } from "../ui/menu";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";
import { MEND_LABELS, MendDialog } from "./mend-dialog";
import { retryLabel, useRetry } from "./retry";
import { RouteDialog } from "./route-dialog";

function report({ entries: [entry], held: [held] }: Routing): void {
  if (entry) toast.success(`Delivered to ${entry.destination} as entry ${entry.number}.`);
  if (held) toast.warning(`It is still held, for another reason. ${held.reason}`);
}

/** What can be done about this one hold, the likeliest first. */
function useRemedies({ id, code }: HoldView, route: () => void): MenuItem[] {
  const ask = useConfirm();
  const release = useAction(releaseHoldAction, report);
  const discard = useAction(discardHoldAction, () => toast.success("Discarded. The archive keeps the file."));
  const warning = releaseWarning(code);
  const releasing = {
    title: "Release it?",
    description: warning,
    confirm: "Release",
    onConfirm: () => release.run({ id }),
  };
  const discarding = {
    title: "Discard it?",
    description: "It will never be delivered. The archive keeps the file, and it can still be downloaded.",
    confirm: "Discard",
    danger: true,
    onConfirm: () => discard.run({ id }),
  };
  const deliver = [
    ...(warning ? [{ label: "Release", icon: Play, onSelect: () => ask(releasing) }] : []),
    { label: "Route by hand", icon: Signpost, onSelect: route },
  ];
  const drop = { label: "Discard", icon: Trash2, danger: true, onSelect: () => ask(discarding) };
  return code === "duplicate" || code === "cut-short" ? [drop, ...deliver] : [...deliver, drop];
}

/** `forCause` offers only what applies to every hold of the cause. */
export function HoldRemedies({ hold, forCause }: { hold: HoldView; forCause?: boolean }): ReactNode {
  const [works, manages] = [useCan("mail.work"), useCan("partners.manage")];
  const [dialog, setDialog] = useState<"mend" | "route">();
  const ask = useConfirm();
  const retry = useRetry();
  const remedies = useRemedies(hold, () => setDialog("route"));
  if (!works) return null;

  const { mend, mended, sharing } = hold;
  const close = (): void => setDialog(undefined);
  const retryAll = (): void => retry.run({ causes: [hold.cause] });
  const forAll = mended
    ? { label: retryLabel(sharing), onSelect: retryAll }
    : mend && manages && { label: MEND_LABELS[mend.kind], onSelect: () => setDialog("mend") };
  const forOne = forCause ? [] : remedies;
  const main = forAll || forOne.shift();

  function offerRetry(): void {
    close();
    const description = `This cause holds ${counted(sharing, "file")}, which can now be routed again.`;
    ask({ title: "Mended. Retry what it held?", description, confirm: retryLabel(sharing), onConfirm: retryAll });
  }

  return (
    <>
      {mend && !mended && !manages && <span className="text-xs text-soft">An admin can mend the cause</span>}
      {main && (
        <Button small variant={forAll ? "primary" : "plain"} busy={retry.busy} onClick={main.onSelect}>
          {main.label}
        </Button>
      )}
      <Menu label="Other remedies" items={forOne} />
      {dialog === "mend" && mend && <MendDialog mend={mend} onMended={offerRetry} onClose={close} />}
      {dialog === "route" && (
        <RouteDialog
          hold={hold}
          onClose={close}
          onRouted={(routing) => {
            close();
            report(routing);
          }}
        />
      )}
    </>
  );
}
