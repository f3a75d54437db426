"use client";

import { Bookmark, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { forgetSearchAction, saveSearchAction } from "@/app/_actions/search";
import type { SavedSearch } from "@/lib/oversight/search/saved-searches";
import { newSavedSearch } from "@/lib/oversight/search/schemas";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";

type Filter = Record<string, string | undefined>;

function SaveDialog({ filter, onClose }: { filter: Filter; onClose(): void }): ReactNode {
  const initial = { name: filter.q?.slice(0, 80) ?? "", filter };
  const form = useForm({ schema: newSavedSearch, initial, action: saveSearchAction, onDone: onClose });
  return (
    <Dialog title="Save this search" description="Only you see it. It replaces one of the same name." onClose={onClose}>
      <Form form={form} submit="Save">
        <TextField label="Name" autoFocus {...form.field("name")} />
      </Form>
    </Dialog>
  );
}

export function SaveSearch({ filter }: { filter: Filter }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>
        <Bookmark /> Save this search
      </Button>
      {open && <SaveDialog filter={filter} onClose={() => setOpen(false)} />}
    </>
  );
}

export function SavedSearches({ searches }: { searches: SavedSearch[] }): ReactNode {
  const forget = useAction(forgetSearchAction);
  if (searches.length === 0) return null;
  return (
    <ul aria-label="Saved searches" className="flex flex-wrap gap-2">
      {searches.map(({ id, name, filter }) => (
        <li key={id} className="flex max-w-full items-center gap-1.5 rounded-md border bg-surface pl-2">
          <Bookmark className="size-3.5 shrink-0 text-soft" />
          <Link href={withQuery("/search", filter)} className="truncate link">
            {name}
          </Link>
          <Button small variant="quiet" aria-label={`Forget ${name}`} onClick={() => forget.run({ id })}>
            <X />
          </Button>
        </li>
      ))}
    </ul>
  );
}
