"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { addLinkAction, editLinkAction } from "@/app/_actions/links";
import { factsOf, type Kind, KINDS } from "@/lib/links/kinds";
import type { LinkView } from "@/lib/links/link-view";
import type { LinkChoices } from "@/lib/links/read-links";
import { linkInput } from "@/lib/links/schemas";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { choicesOf } from "../ui/choices";
import { CheckField, SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { pathTo } from "../ui/links";
import { Notice } from "../ui/notice";
import { useForm } from "../ui/use-form";
import { draftOf, type LinkDraft, newDraft, type SiteDraft, siteDraft } from "./draft";
import { NamingFields } from "./naming-fields";
import { PullFields } from "./pull-fields";
import { RunningFields } from "./running-fields";
import { Row, SiteFields } from "./site-fields";

/** What the new kind has no field for must not stay behind, unseen, to make the form invalid. */
function withKind(draft: LinkDraft, kind: Kind): LinkDraft {
  const { folders, port, listener } = factsOf(kind);
  const site = (old: SiteDraft): SiteDraft => ({
    ...(port ? old : siteDraft()),
    own: old.own && !!listener,
    port: "",
    pin: "",
    privateKey: "",
  });
  const uses = {
    push: draft.push || !folders,
    pull: draft.pull && folders,
    triggers: draft.triggers && folders && !!port,
  };
  return { ...draft, ...uses, kind, primary: site(draft.primary), secondary: draft.secondary && site(draft.secondary) };
}

export function LinkForm(props: { link?: LinkView; mailbox?: string; choices: LinkChoices }): ReactNode {
  const [router, mailboxes] = [useRouter(), useMailboxChoices()];
  // As it was when the form opened: a live refresh must not hide that someone else has changed it since.
  const [link] = useState(props.link);
  const form = useForm({
    schema: linkInput,
    initial: link ? draftOf(link) : newDraft(props.mailbox ?? ""),
    action: (draft) =>
      link ? editLinkAction({ id: link.id, version: link.version, link: draft }) : addLinkAction(draft),
    onDone({ id, name }) {
      toast.success(`${name} is saved.`);
      router.push(pathTo.link(id));
    },
    onInvalid: (faults) => toast.error(Object.values(faults)[0]),
  });
  const { kind, push, pull, secondary } = form.values;
  const { folders, port } = factsOf(kind);
  const sites = { form, folderRoots: props.choices.folderRoots };
  const toggleSecondary = (): void => form.update((draft) => ({ ...draft, secondary: secondary ? null : siteDraft() }));
  const cancel = (
    <Link href={link ? pathTo.link(link.id) : "/transfers/links"} className={buttonStyle()}>
      Cancel
    </Link>
  );
  return (
    <Form form={form} submit={link ? "Save changes" : "Add the link"} actions={cancel}>
      <Card title="Link" padded>
        <Row>
          {!link && <MailboxSelect label="Partner's mailbox" mailboxes={mailboxes} {...form.field("mailbox")} />}
          <TextField label="Link name" {...form.field("name")} />
          <SelectField
            label="Kind"
            choices={choicesOf(KINDS)}
            value={kind}
            onChange={(next) => form.update((draft) => withKind(draft, next as Kind))}
          />
        </Row>
        {folders && (
          <Row>
            <CheckField
              label="Push"
              hint="Deliver what waits in the mailbox, in order."
              {...form.field<boolean>("push")}
            />
            <CheckField
              label="Pull"
              hint="Collect files, and send them on from the mailbox."
              {...form.field<boolean>("pull")}
            />
            {port && (
              <CheckField
                label="Take trigger files"
                hint="An entry named FTPPULL starts a pull, with its own login."
                {...form.field<boolean>("triggers")}
              />
            )}
          </Row>
        )}
        {kind === "ftp" && <Notice tone="warn">Plain FTP sends the password and the files unencrypted.</Notice>}
      </Card>
      <Card title="Primary site" padded>
        <SiteFields {...sites} role="primary" saved={link?.primary} />
      </Card>
      <Card
        title="Secondary site"
        padded
        aside={
          <Button small onClick={toggleSecondary}>
            {secondary ? "Remove it" : "Add one"}
          </Button>
        }
      >
        {secondary ? (
          <>
            <SiteFields {...sites} role="secondary" saved={link?.secondary} />
            <Row>
              <TextField
                label="Minutes until the primary is tried again"
                inputMode="numeric"
                {...form.field("options.returnMinutes")}
              />
            </Row>
          </>
        ) : (
          <p className="text-soft">It takes over while the primary site cannot be reached.</p>
        )}
      </Card>
      {folders && (push || pull) && (
        <Card title="Names" padded>
          <NamingFields form={form} />
        </Card>
      )}
      {pull && (
        <Card title="Pulling" padded>
          <PullFields form={form} />
        </Card>
      )}
      <Card title="Running" padded>
        <RunningFields form={form} choices={props.choices} />
      </Card>
    </Form>
  );
}
