"use client";

import clsx from "clsx";
import { CalendarDays, Download, X } from "lucide-react";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "./button";
import { buttonStyle } from "./button-style";
import { type Choice, Options } from "./fields";
import { withQuery } from "./links";
import { useHydrated } from "./use-hydrated";

const TYPING_PAUSE_MS = 250;

export interface Filter {
  name: string;
  label: string;
  /** `main` is what the page is for: it has a line to itself, and the focus. */
  kind?: "date" | "search" | "main";
  choices?: Choice[];
}

/** The bar is disabled until the page's script has loaded, so `autoFocus` would come too soon. */
function MainBox({ label, ...props }: { label: string } & ComponentProps<"input">): ReactNode {
  const [box, hydrated] = [useRef<HTMLInputElement>(null), useHydrated()];
  useEffect(() => void (hydrated && box.current?.focus()), [hydrated, box]);
  return (
    <input
      ref={box}
      aria-label={label}
      placeholder={label}
      maxLength={255}
      className="h-10 control text-base"
      {...props}
    />
  );
}

function FilterControl({
  filter,
  value,
  autoFocus,
  onChange,
}: {
  filter: Filter;
  value: string;
  autoFocus: boolean;
  onChange(value: string): void;
}): ReactNode {
  const { label, kind, choices } = filter;
  const common = { value, onChange: (event: { target: { value: string } }) => onChange(event.target.value) };
  if (choices) {
    return (
      <select
        aria-label={label}
        className={clsx("control w-auto! max-w-36 truncate px-1.5", !value && "text-soft")}
        {...common}
      >
        <Options choices={[{ value: "", label: `Any ${label.toLowerCase()}` }, ...choices]} />
      </select>
    );
  }
  if (kind === "date") {
    return (
      <label className="flex items-center gap-1.5 text-soft">
        {label}
        <input
          type="date"
          autoFocus={autoFocus}
          min="1900-01-01"
          max="2199-12-31"
          className={clsx("control w-auto!", value && "text-ink")}
          {...common}
        />
      </label>
    );
  }
  if (kind === "main") return <MainBox label={label} {...common} />;
  const width = kind === "search" ? "w-68! max-w-full" : "w-28!";
  return <input aria-label={label} placeholder={label} maxLength={80} className={clsx("control", width)} {...common} />;
}

interface FilterBarProps {
  filters: Filter[];
  /** Where the filtered rows can be had as CSV. */
  exportUrl?: string;
  hint?: string;
}

/** Keeps its filters in the address, so that a view can be bookmarked and shared. */
export function FilterBar({ filters, exportUrl, hint }: FilterBarProps): ReactNode {
  const router = useRouter();
  const path = usePathname();
  const search = useSearchParams();
  const hydrated = useHydrated();
  const timer = useRef<number>(undefined);
  const address = withQuery(path, Object.fromEntries(search));
  // What has been typed, until the address catches up with it or moves elsewhere.
  const [draft, setDraft] = useState<{ values: Record<string, string>; addresses: string[] }>();
  if (draft && (address === draft.addresses.at(-1) || !draft.addresses.includes(address))) setDraft(undefined);
  const values = draft?.values ?? Object.fromEntries(search);
  useEffect(() => () => clearTimeout(timer.current), []);
  // A range of dates takes much room and is seldom used, so it waits behind a button.
  const dates = filters.filter(({ kind }) => kind === "date");
  const [range, setRange] = useState<"folded" | "asked" | "shown">(dates.length > 1 ? "folded" : "shown");
  if (range === "folded" && dates.some(({ name }) => values[name])) setRange("shown");

  function apply(changes: Record<string, string>): void {
    const next = { ...values, ...changes, after: "" };
    setDraft({ values: next, addresses: [...(draft?.addresses ?? [address]), withQuery(path, next)] });
    clearTimeout(timer.current);
    // A date is half-made while its year is being typed.
    if (filters.some(({ name, kind }) => kind === "date" && !/^(19|2[01]|$)/.test(changes[name] ?? ""))) return;
    timer.current = window.setTimeout(() => router.replace(withQuery(path, next), { scroll: false }), TYPING_PAUSE_MS);
  }

  return (
    <fieldset
      role="search"
      title={hint}
      disabled={!hydrated}
      className="flex min-w-0 flex-wrap items-center gap-2 [&_.control:disabled]:bg-surface!"
    >
      {filters
        .filter(({ kind }) => kind !== "date" || range !== "folded")
        .map((filter) => (
          <FilterControl
            key={filter.name}
            filter={filter}
            value={values[filter.name] ?? ""}
            autoFocus={range === "asked" && filter === dates[0]}
            onChange={(value) => apply({ [filter.name]: value })}
          />
        ))}
      {range === "folded" && (
        <Button variant="quiet" title="Filter by date" onClick={() => setRange("asked")}>
          <CalendarDays /> <span className="md:max-xl:sr-only">Dates</span>
        </Button>
      )}
      {filters.some(({ name }) => values[name]) && (
        <Button variant="quiet" onClick={() => apply(Object.fromEntries(filters.map(({ name }) => [name, ""])))}>
          <X /> Clear
        </Button>
      )}
      {exportUrl && (
        <a
          href={exportUrl}
          download
          title="Export as CSV"
          className={clsx(buttonStyle({ variant: "quiet" }), "ml-auto")}
        >
          <Download /> <span className="md:max-xl:sr-only">Export</span>
        </a>
      )}
    </fieldset>
  );
}
