"use client";

import { usePathname, useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { MailboxChoice } from "@/lib/partners/read-partners";
import { MailboxSelect } from "../queues/mailbox-select";
import { Card } from "../ui/layout";
import { withQuery } from "../ui/links";
import { useHydrated } from "../ui/use-hydrated";
import { FieldGrid } from "./parts";

interface PairChooserProps {
  mailboxes: MailboxChoice[];
  buyer?: string;
  supplier?: string;
  /** What the buyer is called on this page. */
  buyerLabel?: string;
}

/** Keeps the two mailboxes in the address, so that the page can fill in its form from them. */
export function PairChooser({
  mailboxes,
  buyer = "",
  supplier = "",
  buyerLabel = "Buyer",
}: PairChooserProps): ReactNode {
  const [router, path, hydrated] = [useRouter(), usePathname(), useHydrated()];
  const [pair, setPair] = useState({ buyer: buyer.toUpperCase(), supplier: supplier.toUpperCase() });
  const select = (role: keyof typeof pair, label: string): ReactNode => (
    <MailboxSelect
      {...{ label, mailboxes, value: pair[role] }}
      onChange={(code) => {
        setPair({ ...pair, [role]: code });
        router.replace(withQuery(path, { ...pair, [role]: code }));
      }}
    />
  );
  return (
    <Card padded>
      <fieldset disabled={!hydrated} className="min-w-0">
        <FieldGrid>
          {select("buyer", buyerLabel)}
          {select("supplier", "Supplier")}
        </FieldGrid>
      </fieldset>
    </Card>
  );
}
