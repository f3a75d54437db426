"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { editPartnerAction } from "@/app/_actions/partners";
import type { PartnerView } from "@/lib/partners/read-partners";
import type { SavedPartner } from "@/lib/partners/save-partner";
import { partnerInput } from "@/lib/partners/schemas";
import { buttonStyle } from "../ui/button-style";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { useForm } from "../ui/use-form";
import { CompanyFields } from "./company-fields";
import { draftOf } from "./draft";
import { MailboxFields } from "./mailbox-fields";
import { NewPasswords } from "./new-passwords";
import { RuleFields } from "./rule-fields";
import { SampleDrop } from "./sample-drop";

export function EditForm(props: { partner: PartnerView }): ReactNode {
  const router = useRouter();
  // As it was when the form opened: a live refresh must not hide that someone else has changed it since.
  const [partner] = useState(props.partner);
  const [saved, setSaved] = useState<SavedPartner>();
  const form = useForm({
    schema: partnerInput,
    initial: draftOf(partner),
    action: (draft) => editPartnerAction({ id: partner.id, version: partner.version, partner: draft }),
    onDone(result) {
      if (result.mailboxes.some(({ password }) => password)) return setSaved(result);
      toast.success(`${result.name} is saved.`);
      router.push(pathTo.partner(partner.id));
    },
  });
  if (saved) return <NewPasswords partner={saved} title={`${saved.name} is saved`} />;

  const cancel = (
    <Link href={pathTo.partner(partner.id)} className={buttonStyle()}>
      Cancel
    </Link>
  );
  return (
    <Form form={form} submit="Save changes" actions={cancel}>
      <Card title="Company" padded>
        <CompanyFields form={form} />
      </Card>
      <Card title="Mailboxes" padded>
        <SampleDrop form={form} />
        <MailboxFields form={form} saved={partner.mailboxes.length} />
      </Card>
      <Card title="Rules" padded>
        <RuleFields form={form} />
      </Card>
    </Form>
  );
}
