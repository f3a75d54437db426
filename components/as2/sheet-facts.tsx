import type { ReactNode } from "react";
import type { As2Setup } from "@/lib/partners/as2/read-setup";
import { dayOf } from "@/lib/partners/as2/standing";
import { Facts, Mono } from "../ui/layout";
import { describeReceipt, describeSending } from "./words";

/** What a partner needs to set up its AS2 software, in its own terms. Undefined if the mailbox has no AS2 ID. */
export function as2SheetFacts(
  { station, own, partners }: As2Setup,
  mailbox: string,
): Record<string, string> | undefined {
  const view = partners.find((each) => each.mailbox === mailbox);
  if (!view) return undefined;
  const ours = own.find(({ signsFor }) => signsFor.includes(mailbox))!;
  const next = own.find(({ standing }) => standing === "next");
  const theirs = view.certificates.find(({ standing }) => standing === "current");
  const weak = view.allowWeak ? ", SHA-1 or 3DES" : "";
  return {
    "Post to": station.effectiveUrl,
    "Your AS2 ID": view.id,
    "Our AS2 ID": station.id,
    "Our certificate": `${ours.subject}, valid to ${dayOf(ours.expiresAt)}`,
    "Its SHA-256": ours.fingerprint,
    ...(ours.standing === "current" && { "Download it from": station.effectiveUrl.replace(/\/?$/, "/certificate") }),
    ...(next && { "Our next certificate": `${next.subject}, from ${dayOf(next.useFrom!)}: ${next.fingerprint}` }),
    "Your certificate": theirs ? `${theirs.subject}, valid to ${dayOf(theirs.expiresAt)}` : "Please send it to us",
    "We accept": `SHA-256, SHA-384, SHA-512, AES${weak}, with or without compression, up to ${station.maxMessageMiB} MiB`,
    "Your receipts": view.receiptUrl ? `Synchronous, or asynchronous to ${view.receiptUrl}` : "Synchronous",
    "We send": describeSending(view),
    "We ask for a receipt": describeReceipt(view),
  };
}

const TO_COPY = /^(Post to|.* AS2 ID|Its SHA-256|Download it from)$/;

export function As2SheetFacts({ setup, mailbox }: { setup: As2Setup; mailbox: string }): ReactNode {
  const facts = Object.entries(as2SheetFacts(setup, mailbox) ?? {});
  const shown = facts.map(([label, value]) => [label, TO_COPY.test(label) ? <Mono key={label}>{value}</Mono> : value]);
  return facts.length > 0 && <Facts facts={Object.fromEntries(shown)} />;
}
