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
}

export const PLACES: Place[] = [
  { href: "/", label: "Overview", icon: LayoutDashboard, permission: "mailboxes.read" },
  { href: "/alerts", label: "Alerts", icon: Bell, permission: "alerts.read" },
  {
    href: "/mailboxes",
    label: "Mailboxes",
    icon: Inbox,
    permission: "mailboxes.read",
    also: ["/entries", "/terminal"],
  },
  { href: "/files", label: "Files", icon: Files, permission: "mailboxes.read" },
  { href: "/held", label: "Held", icon: OctagonPause, permission: "mail.read" },
  { href: "/send", label: "Send", icon: Send, permission: "mailboxes.use" },
  { href: "/inspect", label: "Inspector", icon: ScanSearch, permission: "partners.read" },
  { href: "/cps", label: "CPS", icon: PhoneForwarded, permission: "cps.read" },
  { href: "/trade", label: "Trade", icon: ShoppingCart, permission: "orders.read" },
  { href: "/transfers", label: "Transfers", icon: ArrowLeftRight, permission: "transfers.read" },
  { href: "/connections", label: "Connections", icon: Cable, permission: "connections.read" },
  { href: "/search", label: "Search", icon: Search, permission: "search.use" },
  { href: "/partners", label: "Partners", icon: Building2, permission: "partners.read" },
  { href: "/audit", label: "Audit log", icon: ScrollText, permission: "audit.read" },
  { href: "/settings", label: "Settings", icon: Settings, permission: "settings.read" },
];

/** The rail counts holds only this far. */
export const HELD_COUNT_LIMIT = 100;
