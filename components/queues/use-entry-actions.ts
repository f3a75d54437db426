import { Check, CircleX, type LucideIcon, Pause, Play, RotateCw, Trash2 } from "lucide-react";
import { toast } from "sonner";
import { actOnEntriesAction } from "@/app/_actions/mail";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import type { EntryAction } from "@/lib/mail/queues/states";
import { counted } from "@/lib/platform/words";
import { useConfirm } from "../ui/confirm";
import { useAction } from "../ui/use-action";

export const ACTION_WORDS: Record<EntryAction, { label: string; done: string; icon: LucideIcon }> = {
  receive: { label: "Confirm received", done: "confirmed as received", icon: Check },
  abort: { label: "Abort pickup", done: "aborted", icon: CircleX },
  hold: { label: "Put on hold", done: "put on hold", icon: Pause },
  release: { label: "Release", done: "released", icon: Play },
  reload: { label: "Reload", done: "reloaded", icon: RotateCw },
  delete: { label: "Delete", done: "deleted", icon: Trash2 },
};

export function nameEntries(numbers: number[]): string {
  return numbers.length === 1 ? `entry ${numbers[0]}` : counted(numbers.length, "entry", "entries");
}

function report(action: EntryAction, entries: EntryView[]): string {
  const [first] = entries;
  if (!first || entries.length > 1) return `${entries.length} entries ${ACTION_WORDS[action].done}.`;
  if (action === "reload") return `Entry ${first.reloadOf} reloaded as entry ${first.number}.`;
  if (first.state === "given_up")
    return `Entry ${first.number} failed its last try and is cancelled. It can be reloaded.`;
  return `Entry ${first.number} ${ACTION_WORDS[action].done}.`;
}

export interface EntryActions {
  act(action: EntryAction, numbers: number[]): void;
  busy: boolean;
}

export function useEntryActions(onDone: () => void): EntryActions {
  const ask = useConfirm();
  const { run, busy } = useAction(actOnEntriesAction, ({ entries, refused }, { action }) => {
    if (entries.length > 0) toast.success(report(action, entries));
    if (refused[0])
      toast.error(`${refused[0].message}${refused.length > 1 ? ` ${refused.length - 1} more were left too.` : ""}`);
    onDone();
  });

  function act(action: EntryAction, numbers: number[]): void {
    if (action !== "delete") return run({ action, numbers });
    ask({
      title: `Delete ${nameEntries(numbers)}?`,
      description: "The receiver can no longer pick it up. It moves to the done log, from where it can be reloaded.",
      confirm: "Delete",
      danger: true,
      onConfirm: () => run({ action, numbers }),
    });
  }
  return { act, busy };
}
