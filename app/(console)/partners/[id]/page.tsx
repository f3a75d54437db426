import { Fragment } from "react";
import { page } from "@/app/_server/guarded-page";
import { As2Card, SetUpAs2 } from "@/components/as2/mailbox-card";
import { LegalHoldNotices } from "@/components/evidence/legal-holds";
import { PlaceLegalHold } from "@/components/evidence/place-hold";
import { Timeline } from "@/components/files/timeline";
import { RetryOffer } from "@/components/holds/retry";
import { PartnerLinks } from "@/components/links/link-table";
import { accessFacts } from "@/components/listeners/access-facts";
import { UnlockButton } from "@/components/listeners/guard-tasks";
import { MailboxFacts } from "@/components/partners/mailbox-facts";
import { NewPasswordButton, SuspendButton } from "@/components/partners/partner-buttons";
import { DocumentRulesButton } from "@/components/profiles/document-rules";
import { rulesFacts } from "@/components/profiles/rules-facts";
import { MailboxLinks } from "@/components/queues/mailbox-link";
import { Go } from "@/components/ui/act";
import { Badge } from "@/components/ui/badge";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/viewer";
import { listLinks } from "@/lib/links/read-links";
import { listAccess } from "@/lib/listeners/guard/mailbox-access";
import { loadForms } from "@/lib/mail/delivery/load-forms";
import { charsetChoices, loadTranslation } from "@/lib/mail/delivery/translation";
import { listHoldCauses } from "@/lib/mail/holds/list-holds";
import { legalHoldsOn } from "@/lib/oversight/evidence/legal-holds";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";
import { AS_SENT, describeForm } from "@/lib/partners/delivery-form";
import { loadRules } from "@/lib/partners/profiles/document-rules";
import { listProfiles } from "@/lib/partners/profiles/read-profiles";
import { getPartner } from "@/lib/partners/read-partners";
import { can } from "@/lib/platform/access/roles";
import { listEvents } from "@/lib/platform/audit/list-events";

export default page<{ id: string }>("partners.read", async (ctx, { params }) => {
  const { id, name, notes, suspended, contacts, mailboxes } = await getPartner(ctx, params);
  const codes = mailboxes.map(({ code }) => code);
  const [forms, rulesOf] = [await loadForms(ctx.db, codes), await loadRules(ctx.db, codes)];
  const profiles = (await listProfiles(ctx)).map(({ profile }) => ({ value: profile.id, label: profile.name }));
  const charsets = charsetChoices(await loadTranslation(ctx.db));
  const [accesses, as2, links, legalHolds] = await Promise.all([
    listAccess(ctx, codes),
    getAs2Setup(ctx, codes),
    listLinks(ctx, { partner: id }),
    legalHoldsOn(ctx, { kind: "partner", id }),
  ]);
  const manages = can(ctx.actor, "partners.manage");
  const events = can(ctx.actor, "audit.read") && (await listEvents(ctx, { subject: `partner:${id}`, limit: 10 }));
  return (
    <>
      <PageHeader
        parent={{ href: "/partners", label: "Partners" }}
        title={name}
        badges={suspended && <Badge tone="bad">Suspended</Badge>}
        summary={notes}
      >
        <Go href={`${pathTo.partner(id)}/sheet`} needs="connections.read">
          Connection sheet
        </Go>
        <PlaceLegalHold kind="partner" id={id} />
        {manages && (
          <>
            <SuspendButton id={id} name={name} suspended={suspended} />
            <Link href={`${pathTo.partner(id)}/edit`} className={buttonStyle({ variant: "primary" })}>
              Edit
            </Link>
          </>
        )}
      </PageHeader>
      <LegalHoldNotices on="partner" holds={legalHolds} />
      <RetryOffer causes={await listHoldCauses(ctx)} />
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="grid grid-cols-1 gap-4">
          {mailboxes.map((mailbox) => {
            const { code, actsFor, passwordSetAt } = mailbox;
            const access = accesses.find((each) => each.mailbox === code)!;
            const buttons = (
              <div className="flex flex-wrap gap-2">
                <Go href={`${pathTo.partner(id)}/access/${code}`} needs="connections.manage" small>
                  Access
                </Go>
                <Go href={`${pathTo.partner(id)}/delivery/${code}`} needs="partners.manage" small>
                  Delivery form
                </Go>
                {manages && <DocumentRulesButton mailbox={code} rules={rulesOf(code)} profiles={profiles} />}
                <SetUpAs2 mailbox={code} setup={as2} />
                {manages && <NewPasswordButton mailbox={code} />}
                <Link href={pathTo.mailbox(code)} className={buttonStyle({ small: true })}>
                  Open its queue
                </Link>
              </div>
            );
            const more = {
              Delivery: describeForm(forms.get(code) ?? AS_SENT, charsets),
              ...rulesFacts(rulesOf(code), profiles),
              "Acts for": actsFor.length > 0 && <MailboxLinks codes={actsFor} />,
              "Password set": <Time at={passwordSetAt} />,
              ...accessFacts(access),
            };
            return (
              <Fragment key={code}>
                <Card title={`Mailbox ${code}`} aside={buttons} padded>
                  {access.locked && (
                    <Notice tone="bad" action={<UnlockButton mailbox={code} />}>
                      It is locked after too many wrong passwords.
                    </Notice>
                  )}
                  <MailboxFacts mailbox={mailbox} more={more} />
                </Card>
                <As2Card mailbox={code} setup={as2} />
              </Fragment>
            );
          })}
          <PartnerLinks links={links.items} mailbox={codes[0]} />
        </div>
        <div className="grid grid-cols-1 gap-4">
          <Card title="Contacts" padded>
            {contacts.length === 0 && <p className="text-soft">None is on record.</p>}
            {contacts.map((contact, at) => (
              <p key={at} className="grid wrap-anywhere">
                <span className="font-medium">{contact.name}</span>
                <span>{contact.email}</span>
                <span>{contact.phone}</span>
              </p>
            ))}
          </Card>
          {events && (
            <Timeline
              events={events.items.toReversed()}
              note={events.next && <Link href={`/audit?subject=partner:${id}`}>Earlier changes</Link>}
            />
          )}
        </div>
      </div>
    </>
  );
});
