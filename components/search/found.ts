import {
  Building2,
  FileText,
  Hash,
  Inbox,
  type LucideIcon,
  Phone,
  PhoneForwarded,
  ReceiptText,
  ScrollText,
  ShoppingCart,
} from "lucide-react";
import type { Found } from "@/lib/oversight/find";
import { pathTo, withQuery } from "../ui/links";

export const ICONS: Record<Found["kind"], LucideIcon> = {
  file: FileText,
  document: ReceiptText,
  order: ShoppingCart,
  cpsOrder: PhoneForwarded,
  entry: Hash,
  partner: Building2,
  event: ScrollText,
  mailbox: Inbox,
  phoneLine: Phone,
};

export function pathToFound({ kind, key, segment }: Pick<Found, "kind" | "key" | "segment">): string {
  if (kind === "document") return withQuery(pathTo.file(key), { segment });
  if (kind === "event") return withQuery("/audit", { event: key });
  return pathTo[kind === "order" ? "tradeOrder" : kind](key);
}
