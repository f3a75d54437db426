import type { ReactNode } from "react";
import { counted } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Facts, Mono } from "../ui/layout";
import type { MailboxDraft } from "./draft";

export function MailboxFacts({
  mailbox,
  more,
}: {
  mailbox: MailboxDraft;
  more?: Record<string, ReactNode>;
}): ReactNode {
  const { ediIds, exchangeWith, sequenceWindow } = mailbox;
  const identities = ediIds.map(({ value, qualifier, use }, at) => (
    <li key={at} className="flex flex-wrap items-center gap-x-2">
      <Mono>{value}</Mono>
      <span className="text-xs text-soft">{qualifier ? `qualifier ${qualifier}` : "any qualifier"}</span>
      {use === "test" && <Badge>Test</Badge>}
    </li>
  ));
  const facts = {
    Identities: ediIds.length > 0 ? <ul>{identities}</ul> : "Only its mailbox code",
    Retention: counted(Number(mailbox.retentionDays), "day"),
    "Exchanges with": exchangeWith ? exchangeWith.join(", ") || "No other mailbox" : "Any mailbox",
    "Files with errors": mailbox.holdOnErrors ? "Held" : "Flagged and delivered",
    "Sequence window": Number(sequenceWindow) || "Gaps are not tracked",
    Switcher: mailbox.switcher,
  };
  return <Facts facts={{ ...facts, ...more }} />;
}
