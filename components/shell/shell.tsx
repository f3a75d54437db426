"use client";

import clsx from "clsx";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { can } from "@/lib/platform/access/roles";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";
import { useViewer } from "../ui/viewer";
import { Logo } from "./logo";
import { Palette } from "./palette";
import { HELD_COUNT_LIMIT, type Place, PLACES } from "./places";
import { useLiveRefresh } from "./use-live-refresh";
import { useRowKeys } from "./use-row-keys";
import { UserMenu } from "./user-menu";

/** On a phone the rail is one row that scrolls sideways. */
function centre(link: HTMLElement | null): void {
  link?.parentElement!.scrollTo({ left: link.offsetLeft + (link.offsetWidth - innerWidth) / 2 });
}

function RailLink({ place, count, spaced }: { place: Place; count: number; spaced: boolean }): ReactNode {
  const { href, label, icon: Icon, also } = place;
  const section = `/${usePathname().split("/")[1]}`;
  const current = section === href || also?.includes(section);
  return (
    <Link
      href={href}
      ref={current ? centre : undefined}
      aria-current={current ? "page" : undefined}
      className={clsx(
        "flex h-8 shrink-0 items-center gap-2.5 rounded-md px-2 font-medium -outline-offset-2",
        spaced && "md:mt-2.5",
        current ? "bg-raised" : "text-soft hover:bg-raised hover:text-ink",
      )}
    >
      <Icon className="size-4 max-md:hidden" />
      <span className="flex-1">{label}</span>
      {count > 0 && <Badge tone="bad">{count < HELD_COUNT_LIMIT ? count : `${HELD_COUNT_LIMIT - 1}+`}</Badge>}
    </Link>
  );
}

export function Shell({ held, children }: { held: number; children: ReactNode }): ReactNode {
  const viewer = useViewer();
  const inTouch = useLiveRefresh();
  useRowKeys();
  const places = PLACES.filter(({ permission }) => can(viewer, permission));
  return (
    <div className="min-h-screen md:flex">
      <a href="#main" className="fixed top-2 left-2 popup p-2 not-focus:sr-only">
        Skip to the page
      </a>
      <header className="flex shrink-0 gap-3 bg-surface p-3 max-md:flex-wrap max-md:items-center max-md:border-b md:sticky md:top-0 md:h-screen md:w-48 md:flex-col md:border-r xl:w-52">
        <Link href="/" className="px-1 py-1 max-md:flex-1">
          <Logo />
        </Link>
        <Palette places={places} />
        <nav
          aria-label="Console"
          className="flex gap-0.5 overflow-auto max-md:order-last max-md:w-full md:flex-1 md:flex-col"
        >
          {places.map((place, at) => (
            <RailLink
              key={place.href}
              place={place}
              count={place.href === "/held" ? held : 0}
              spaced={at > 0 && place.group !== places[at - 1]!.group}
            />
          ))}
        </nav>
        <UserMenu />
      </header>
      <main id="main" className="mx-auto grid w-full max-w-400 min-w-0 grid-cols-1 content-start gap-4 p-4 md:p-6">
        {!inTouch && (
          <Notice tone="warn">Postroom is not answering, so this page may be out of date. Trying again…</Notice>
        )}
        {children}
      </main>
    </div>
  );
}
