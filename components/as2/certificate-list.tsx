"use client";

import { Archive, CalendarClock, Download, KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { retireCertificateAction } from "@/app/_actions/as2";
import type { CertificateView } from "@/lib/partners/as2/read-certificates";
import type { OwnCertificateView } from "@/lib/partners/as2/read-setup";
import { STANDINGS } from "@/lib/partners/as2/standing";
import { counted } from "@/lib/platform/words";
import { MailboxLinks } from "../queues/mailbox-link";
import { announce } from "../ui/act";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { useConfirm } from "../ui/confirm";
import { Facts, Mono } from "../ui/layout";
import { Menu } from "../ui/menu";
import { useAction } from "../ui/use-action";
import { Time, useCan } from "../ui/viewer";
import { ExportKeyDialog, GenerateDialog, ImportDialog, ScheduleDialog } from "./certificate-dialogs";

type Shown = CertificateView & Partial<OwnCertificateView>;

const RETIRING = {
  own: "Its private key is wiped, so a message that is still encrypted to it will be refused. This cannot be undone.",
  last: "It is the partner's last, so its messages will no longer need a signature, and nothing can be sent to it encrypted.",
  other: "A message or a receipt that is signed with it will be refused.",
};

function CertificateControls({ certificate, only }: { certificate: Shown; only: boolean }): ReactNode {
  const { id, subject, standing, signsFor } = certificate;
  const [manages, ask] = [useCan("partners.manage"), useConfirm()];
  const [dialog, setDialog] = useState<"schedule" | "export">();
  const retire = useAction(retireCertificateAction, (done) => announce(done));
  const [href, own, onClose] = [`/api/v1/as2/certificates/${id}`, !!signsFor, () => setDialog(undefined)];
  const description = RETIRING[own ? "own" : only ? "last" : "other"];
  const question = {
    title: `Retire ${subject}?`,
    description,
    confirm: "Retire",
    danger: true,
    onConfirm: () => retire.run({ id }),
  };
  return (
    <div className="ml-auto flex items-center gap-1.5">
      {manages && (standing === "accepted" || standing === "next") && (
        <Button small onClick={() => setDialog("schedule")}>
          <CalendarClock /> Change over
        </Button>
      )}
      <a href={href} download className={buttonStyle({ small: true })}>
        <Download /> Download
      </a>
      <Menu
        label={`More for ${subject}`}
        items={[
          { label: "Download as DER (.cer)", icon: Download, onSelect: () => location.assign(`${href}?format=der`) },
          manages && own && { label: "Export with private key", icon: KeyRound, onSelect: () => setDialog("export") },
          manages && !(own && only) && { label: "Retire", icon: Archive, danger: true, onSelect: () => ask(question) },
        ]}
      />
      {dialog === "schedule" && <ScheduleDialog id={id} onClose={onClose} />}
      {dialog === "export" && <ExportKeyDialog id={id} onClose={onClose} />}
    </div>
  );
}

export function CertificateList({ certificates, warnDays }: { certificates: Shown[]; warnDays: number }): ReactNode {
  const links = (codes?: string[]): ReactNode => !!codes?.length && <MailboxLinks codes={codes} />;
  return (
    <ul aria-label="Certificates" className="divide-y">
      {certificates.map((certificate) => {
        const { id, subject, issuer, keyType, standing, daysLeft, useFrom, lastSeenAt } = certificate;
        const facts = {
          "Takes over": standing === "next" && <Time at={useFrom} />,
          Expires: <Time at={certificate.expiresAt} />,
          "Signs for": links(certificate.signsFor),
          "Encrypted to by": links(certificate.encryptedToBy),
          "Last seen in use": lastSeenAt && <Time at={lastSeenAt} />,
          Key: `${keyType}, ${issuer === subject ? "self-signed" : `issued by ${issuer}`}`,
          "SHA-256": <Mono>{certificate.fingerprint}</Mono>,
        };
        return (
          <li key={id} className="grid gap-2 px-4 py-3">
            <div className="flex flex-wrap items-center gap-2">
              <span className="font-medium wrap-anywhere">{subject}</span>
              <Badge tone={STANDINGS[standing].tone}>{STANDINGS[standing].words}</Badge>
              {daysLeft > 0 && daysLeft <= warnDays && <Badge tone="warn">Expires in {counted(daysLeft, "day")}</Badge>}
              <CertificateControls certificate={certificate} only={certificates.length === 1} />
            </div>
            <Facts facts={facts} />
          </li>
        );
      })}
    </ul>
  );
}

/** Given a mailbox it imports that partner's. Given the hub's AS2 ID it imports or generates the hub's own. */
export function AddCertificate({ mailbox, hubId }: { mailbox?: string; hubId?: string }): ReactNode {
  const [dialog, setDialog] = useState<"import" | "generate">();
  const onClose = (): void => setDialog(undefined);
  if (!useCan("partners.manage")) return null;
  return (
    <div className="flex gap-2">
      <Button small onClick={() => setDialog("import")}>
        Import certificate
      </Button>
      {hubId && (
        <Button small onClick={() => setDialog("generate")}>
          Generate
        </Button>
      )}
      {dialog === "import" && <ImportDialog mailbox={mailbox} onClose={onClose} />}
      {dialog === "generate" && <GenerateDialog name={hubId!.slice(0, 64)} onClose={onClose} />}
    </div>
  );
}
