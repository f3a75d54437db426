import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { EntryView } from "@/lib/mail/queues/entry-view";
import { allows, ENTRY_ACTIONS, type EntryAction, isDownloadable, permissionFor } from "@/lib/mail/queues/states";
import { can } from "@/lib/platform/access/roles";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { Menu } from "../ui/menu";
import { SelectionBar } from "../ui/selection";
import { useCan, useViewer } from "../ui/viewer";
import { ACTION_WORDS, type EntryActions } from "./use-entry-actions";

export interface Controls extends EntryActions {
  /** Called as a download of waiting entries starts, to ask how it went. */
  onPickup(numbers: number[]): void;
}

const numbersOf = (entries: EntryView[]): number[] => entries.map(({ number }) => number);

function DownloadLink({
  entries,
  onPickup,
  children,
}: { entries: EntryView[]; children?: ReactNode } & Controls): ReactNode {
  const works = useCan("mailboxes.use");
  // A pending entry with a note does not fit its delivery form, and its download would be refused.
  const ready = entries.filter(({ state, note, completedAt }) => isDownloadable(state) && (completedAt || !note));
  const numbers = numbersOf(ready);
  const waiting = numbersOf(ready.filter(({ state }) => works && state === "waiting"));
  if (numbers.length === 0) return null;
  return (
    <a
      href={children ? `/api/v1/entries/zip?numbers=${numbers.join(",")}` : `/api/v1/entries/${numbers[0]}/content`}
      download
      aria-label={children ? undefined : `Download entry ${numbers[0]}`}
      title="Download"
      className={buttonStyle({ small: true, variant: children ? "plain" : "quiet" })}
      onClick={() => waiting.length > 0 && onPickup(waiting)}
    >
      <Download /> {children}
    </a>
  );
}

/** Each action that some of the entries allow, with the numbers of those that do. */
function useOffers(entries: EntryView[]): { action: EntryAction; numbers: number[] }[] {
  const viewer = useViewer();
  return ENTRY_ACTIONS.map((action) => ({
    action,
    numbers: numbersOf(entries.filter(({ state }) => can(viewer, permissionFor(action)) && allows(state, action))),
  })).filter(({ numbers }) => numbers.length > 0);
}

export function RowControls({ entry, ...controls }: { entry: EntryView } & Controls): ReactNode {
  const items = useOffers([entry]).map(({ action, numbers }) => ({
    ...ACTION_WORDS[action],
    danger: action === "delete",
    onSelect: () => controls.act(action, numbers),
  }));
  return (
    <div className="flex justify-end">
      <DownloadLink entries={[entry]} {...controls} />
      <div className="w-8">
        <Menu label={`Actions for entry ${entry.number}`} items={items} />
      </div>
    </div>
  );
}

export function BulkControls({ entries, ...controls }: { entries: EntryView[] } & Controls): ReactNode {
  const offers = useOffers(entries);
  return (
    <SelectionBar label="Selected entries" count={entries.length}>
      <DownloadLink entries={entries} {...controls}>
        Download as zip
      </DownloadLink>
      {offers.map(({ action, numbers }) => {
        const { label, icon: Icon } = ACTION_WORDS[action];
        return (
          <Button key={action} small disabled={controls.busy} onClick={() => controls.act(action, numbers)}>
            <Icon /> {label}
            {numbers.length < entries.length && ` (${numbers.length})`}
          </Button>
        );
      })}
    </SelectionBar>
  );
}
