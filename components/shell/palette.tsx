"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Command } from "cmdk";
import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import { Dialog } from "radix-ui";
import { type ReactNode, useEffect, useState } from "react";
import type { Finds } from "@/lib/oversight/find";
import { ICONS, pathToFound } from "../search/found";
import { Button } from "../ui/button";
import { fetchJson } from "../ui/fetch-json";
import { withQuery } from "../ui/links";
import { useCan } from "../ui/viewer";
import type { Place } from "./places";

const LOOK_AGAIN_MS = 1000;

function Finder({ places, onGo }: { places: Place[]; onGo(href: string): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const q = typed.trim();
  const seesAll = useCan("partners.read");
  const { data, error, isFetching, isPlaceholderData } = useQuery({
    queryKey: ["find", q],
    queryFn: ({ signal }) => fetchJson<Finds>(withQuery("/api/console/find", { q }), { signal }),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => !!state.data?.indexing && LOOK_AGAIN_MS,
  });
  const results = [
    ...(data?.items ?? []).map((found) => ({
      href: pathToFound(found),
      label: found.title,
      icon: ICONS[found.kind],
      detail: found.detail,
    })),
    ...places
      .filter(({ label }) => label.toLowerCase().includes(q.toLowerCase()))
      .map((place) => ({ ...place, detail: "Page" })),
  ];
  const nothing = results.length === 0;
  // Offered alone while results are on their way, it would keep the selection when they came.
  if (q && data && !isPlaceholderData && !(nothing && data.indexing))
    results.push({
      href: withQuery("/search", { q }),
      label: `Search for “${q}”`,
      icon: Search,
      detail: "Every result",
    });
  const [chosen, setChosen] = useState("");
  const current = results.find(({ href }) => href === chosen) ?? results[0];

  return (
    <Command shouldFilter={false} label="Find" value={current?.href ?? ""} onValueChange={setChosen}>
      <Command.Input
        value={typed}
        onValueChange={setTyped}
        maxLength={120}
        placeholder={
          seesAll
            ? "Order, invoice, product, phone or entry number, file, partner…"
            : "Order, invoice, product or entry number, file…"
        }
        className="h-12 w-full border-b px-4 text-base outline-none placeholder:text-soft"
      />
      <Command.List className="max-h-80 overflow-y-auto p-1.5">
        {results.map(({ href, label, icon: Icon, detail }) => (
          <Command.Item
            key={href}
            value={href}
            onSelect={() => onGo(href)}
            className="flex h-9 cursor-pointer items-center gap-2.5 rounded px-2.5 data-[selected=true]:bg-raised"
          >
            <Icon className="size-4 shrink-0 text-soft" />
            <span className="truncate">{label}</span>
            <span className="ml-auto truncate text-xs text-soft">{detail}</span>
          </Command.Item>
        ))}
      </Command.List>
      {nothing && (
        <p className="px-4 pb-4 text-soft">
          {error?.message ?? (isFetching || data?.indexing ? "Looking…" : "Nothing has that number or name.")}
        </p>
      )}
    </Command>
  );
}

export function Palette({ places }: { places: Place[] }): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (event.key?.toLowerCase() !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen(true);
    }
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);

  function go(href: string): void {
    setOpen(false);
    router.push(href);
  }

  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <Button className="justify-start! px-2! font-normal! text-soft">
          <Search /> Find <kbd className="ml-auto font-sans text-xs max-md:hidden">Ctrl K</kbd>
        </Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-veil" />
        <Dialog.Content aria-describedby={undefined} className="fixed inset-x-4 top-[14vh] popup mx-auto max-w-xl">
          <Dialog.Title className="sr-only">Find</Dialog.Title>
          <Finder places={places} onGo={go} />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
