import type { ReactNode } from "react";
import type { As2Setup } from "@/lib/partners/as2/read-setup";
import { dayOf } from "@/lib/partners/as2/standing";
import { buttonStyle } from "../ui/button-style";
import { Card, Facts, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { AddCertificate, CertificateList } from "./certificate-list";
import { As2SettingsButton } from "./settings-dialog";
import { describeReceipt, describeSending, MESSAGES_PATH } from "./words";

interface MailboxProps {
  mailbox: string;
  /** From `getAs2Setup`. */
  setup: As2Setup;
}

/** Offered only until the mailbox has an AS2 ID. After that it has its card. */
export function SetUpAs2({ mailbox, setup }: MailboxProps): ReactNode {
  return (
    setup.partners.every((each) => each.mailbox !== mailbox) && <As2SettingsButton mailbox={mailbox} signers={[]} />
  );
}

export function As2Card({ mailbox, setup }: MailboxProps): ReactNode {
  const view = setup.partners.find((each) => each.mailbox === mailbox);
  if (!view) return null;
  const { partnerId, partner, certificates, ...settings } = view;
  const signers = setup.own.map(({ id, subject, expiresAt }) => ({
    value: String(id),
    label: `${subject}, to ${dayOf(expiresAt)}`,
  }));
  const buttons = (
    <div className="flex flex-wrap gap-2">
      <As2SettingsButton mailbox={mailbox} settings={settings} signers={signers} />
      <AddCertificate mailbox={mailbox} />
      <Link href={withQuery(MESSAGES_PATH, { mailbox })} className={buttonStyle({ small: true })}>
        Messages
      </Link>
    </div>
  );
  const facts = {
    "AS2 ID": <Mono>{settings.id}</Mono>,
    "From it":
      certificates.length > 0
        ? "Every message must be signed"
        : "No certificate is on file, so it cannot sign. From another machine it needs its password, or an address range under Access.",
    "Its receipts go": settings.receiptUrl
      ? `To ${settings.receiptUrl}, if it asks for them later`
      : "In the answer to each message",
    "To it": describeSending(view),
    "Receipt asked for": describeReceipt(view),
    "Hub’s certificate": signers.find(({ value }) => value === String(settings.signWith))?.label,
    "Weak algorithms": settings.allowWeak && "SHA-1 and 3DES are allowed",
  };
  return (
    <Card title={`AS2 for ${mailbox}`} aside={buttons}>
      <div className="p-4">
        <Facts facts={facts} />
      </div>
      {certificates.length > 0 && (
        <div className="border-t">
          <CertificateList certificates={certificates} warnDays={setup.station.warnDays} />
        </div>
      )}
    </Card>
  );
}
