"use client";

import { BookOpen, CircleUser, KeyRound, LogOut, Monitor, Moon, Sun } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ROLE_WORDS } from "@/lib/platform/access/roles";
import { leave } from "../access/sign-in";
import { Button } from "../ui/button";
import { Menu } from "../ui/menu";
import { useViewer } from "../ui/viewer";
import { setTheme } from "./theme";

export function UserMenu(): ReactNode {
  const router = useRouter();
  const { email, role, partner } = useViewer();
  return (
    <Menu
      trigger={
        <Button variant="quiet" className="justify-start! gap-2.5! px-2! md:h-11! md:w-full">
          <CircleUser className="size-4!" />
          <span className="min-w-0 text-left max-md:sr-only">
            <span className="block truncate text-ink">{email}</span>
            <span className="block truncate text-xs font-normal">{partner?.name ?? ROLE_WORDS[role].label}</span>
          </span>
        </Button>
      }
      items={[
        { label: "Light", icon: Sun, onSelect: () => setTheme("light") },
        { label: "Dark", icon: Moon, onSelect: () => setTheme("dark") },
        { label: "Match the system", icon: Monitor, onSelect: () => setTheme("system") },
        { label: "Password and sign-in", icon: KeyRound, onSelect: () => router.push("/account") },
        { label: "API reference", icon: BookOpen, onSelect: () => router.push("/settings/api") },
        { label: "Sign out", icon: LogOut, onSelect: leave },
      ]}
    />
  );
}
