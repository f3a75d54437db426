"use client";

import clsx from "clsx";
import { Ellipsis, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button";

export interface MenuItem {
  label: string;
  icon: LucideIcon;
  danger?: boolean;
  onSelect(): void;
}

interface MenuProps {
  /** An item that does not apply is given as false. */
  items: (MenuItem | false)[];
  /** Names the usual three-dot button. */
  label?: string;
  trigger?: ReactNode;
}

export function Menu({ items: given, label, trigger }: MenuProps): ReactNode {
  const items = given.filter((item) => item !== false);
  if (items.length === 0) return null;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {trigger ?? (
          <Button variant="quiet" small aria-label={label}>
            <Ellipsis />
          </Button>
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content align="end" sideOffset={4} collisionPadding={8} className="popup min-w-44 p-1">
          {items.map(({ label: words, icon: Icon, danger, onSelect }) => (
            <DropdownMenu.Item
              key={words}
              onSelect={onSelect}
              className={clsx(
                "flex h-8 cursor-pointer items-center gap-2 rounded px-2 outline-none data-highlighted:bg-raised",
                danger && "text-bad",
              )}
            >
              <Icon className="size-3.5" /> {words}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
