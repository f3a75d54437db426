import {
  ArrowLeftRight,
  Bell,
  Building2,
  Cable,
  Files,
  Inbox,
  LayoutDashboard,
  type LucideIcon,
  OctagonPause,
  PhoneForwarded,
  ScanSearch,
  ScrollText,
  Search,
  Send,
  Settings,
  ShoppingCart,
} from "lucide-react";
import type { Permission } from "@/lib/platform/access/roles";

export interface Place {
  href: string;
  label: string;
  icon: LucideIcon;
  permission: Permission;
  /** Other paths that belong to it. */
  also?: string[];
  /** The rail leaves a space between groups. */
  group: "attention" | "mail" | "desks" | "network" | "hub";
}

export const PLACES: Place[] = [
  {
    group: "attention",
    href: "/",
    label: "Overview",
    icon: LayoutDashboard,
    permission: "mailboxes.read",
    also: ["/overview"],
  },
  { group: "attention", href: "/held", label: "Held", icon: OctagonPause, permission: "mail.read" },
  { group: "attention", href: "/alerts", label: "Alerts", icon: Bell, permission: "alerts.read" },
  { group: "attention", href: "/search", label: "Search", icon: Search, permission: "search.use" },
  {
    group: "mail",
    href: "/mailboxes",
    label: "Mailboxes",
    icon: Inbox,
    permission: "mailboxes.read",
    also: ["/entries", "/terminal"],
  },
  { group: "mail", href: "/files", label: "Files", icon: Files, permission: "mailboxes.read" },
  { group: "mail", href: "/send", label: "Send", icon: Send, permission: "mailboxes.use" },
  { group: "mail", href: "/inspect", label: "Inspector", icon: ScanSearch, permission: "partners.read" },
  { group: "desks", href: "/trade", label: "Trade", icon: ShoppingCart, permission: "orders.read" },
  { group: "desks", href: "/cps", label: "CPS", icon: PhoneForwarded, permission: "cps.read" },
  { group: "network", href: "/partners", label: "Partners", icon: Building2, permission: "partners.read" },
  { group: "network", href: "/transfers", label: "Transfers", icon: ArrowLeftRight, permission: "transfers.read" },
  { group: "network", href: "/connections", label: "Connections", icon: Cable, permission: "connections.read" },
  { group: "hub", href: "/audit", label: "Audit log", icon: ScrollText, permission: "audit.read" },
  { group: "hub", href: "/settings", label: "Settings", icon: Settings, permission: "settings.read" },
];

/** The rail counts holds only this far. */
export const HELD_COUNT_LIMIT = 100;
