"use client";

import { type LucideIcon, Play, Send, X } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { actOnTransfersAction } from "@/app/_actions/links";
import type { TransferView } from "@/lib/links/transfers/read-transfers";
import { allowsAction, type TransferAction } from "@/lib/links/transfers/states";
import { counted } from "@/lib/platform/words";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Menu } from "../ui/menu";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";

const WORDS: Record<TransferAction, { label: string; done: string; icon: LucideIcon }> = {
  resume: { label: "Resume", done: "resumed", icon: Play },
  resend: { label: "Resend", done: "queued to start again", icon: Send },
  cancel: { label: "Cancel", done: "cancelled. Any entry of it goes on hold", icon: X },
};

interface Offer {
  label: string;
  icon: LucideIcon;
  onSelect(): void;
}

const named = (ids: number[]): string => (ids.length === 1 ? `Transfer ${ids[0]}` : counted(ids.length, "transfer"));

/** Resuming one that is only waiting its turn would do nothing. */
const isOffered = (transfer: TransferView, action: TransferAction): boolean =>
  !transfer.link.removed &&
  allowsAction(transfer, action) &&
  !(action === "resume" && transfer.state === "queued" && transfer.tries === 0);

function useOffers(transfers: TransferView[], onDone?: () => void): { offers: Offer[]; busy: boolean } {
  const [ask, works] = [useConfirm(), useCan("transfers.work")];
  const { run, busy } = useAction(actOnTransfersAction, ({ ids, refused }, { action }) => {
    if (ids.length > 0) toast.success(`${named(ids)} ${WORDS[action].done}.`);
    if (refused[0]) toast.error(refused[0].message + (refused[1] ? ` ${refused.length - 1} more were left too.` : ""));
    onDone?.();
  });
  const offers = (Object.keys(WORDS) as TransferAction[]).flatMap((action) => {
    const chosen = transfers.filter((transfer) => works && isOffered(transfer, action));
    const ids = chosen.map(({ id }) => id);
    const onConfirm = (): void => run({ action, ids });
    const question = {
      title: `Resend ${named(ids).toLowerCase()}?`,
      description: "It starts again from the first byte. A partner who has the file already will get it a second time.",
      confirm: "Resend",
      onConfirm,
    };
    const { label, icon } = WORDS[action];
    const part = ids.length < transfers.length ? ` (${ids.length})` : "";
    return ids.length > 0
      ? { label: label + part, icon, onSelect: action === "resend" ? () => ask(question) : onConfirm }
      : [];
  });
  return { offers, busy };
}

interface ButtonsProps {
  transfers: TransferView[];
  small?: boolean;
  onDone?(): void;
}

export function TransferButtons({ transfers, small, onDone }: ButtonsProps): ReactNode {
  const { offers, busy } = useOffers(transfers, onDone);
  return offers.map(({ label, icon: Icon, onSelect }) => (
    <Button key={label} small={small} disabled={busy} onClick={onSelect}>
      <Icon /> {label}
    </Button>
  ));
}

export function TransferMenu({ transfer }: { transfer: TransferView }): ReactNode {
  return <Menu label={`Actions for transfer ${transfer.id}`} items={useOffers([transfer]).offers} />;
}
