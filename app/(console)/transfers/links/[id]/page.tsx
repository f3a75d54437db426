import { pauseLinkAction, pullNowAction, removeLinkAction, startLinkAction } from "@/app/_actions/links";
import { page } from "@/app/_server/guarded-page";
import { Timeline } from "@/components/files/timeline";
import { LinkBadge } from "@/components/links/link-badge";
import { LinkFacts } from "@/components/links/link-facts";
import { StopRemedies } from "@/components/links/link-tasks";
import { LinkTest } from "@/components/links/link-test";
import { describeLink } from "@/components/links/link-words";
import { MailboxLink } from "@/components/queues/mailbox-link";
import { ExportLinks } from "@/components/transfers/export-links";
import { TransferTable } from "@/components/transfers/transfer-table";
import { Act, Go } from "@/components/ui/act";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { factsOf } from "@/lib/links/kinds";
import { getLink } from "@/lib/links/read-links";
import { listTransfers } from "@/lib/links/transfers/read-transfers";

const REMOVAL = {
  title: "Remove this link?",
  description: "Its password and keys are erased. What waits in the mailbox stays there for pickup.",
  danger: true,
};

export default page<{ id: string }>("transfers.read", async (ctx, { params }) => {
  const { events, ...link } = await getLink(ctx, params);
  const { id, partner, paused, stopped } = link;
  const { items } = await listTransfers(ctx, { link: id, limit: 10 });
  const { folders } = factsOf(link.kind);
  const summary = (
    <>
      {describeLink(link)} for <Link href={pathTo.partner(partner.id)}>{partner.name}</Link>, mailbox{" "}
      <MailboxLink code={link.mailbox} />
    </>
  );
  return (
    <>
      <PageHeader
        title={link.name}
        parent={{ href: "/transfers/links", label: "Links" }}
        badges={<LinkBadge standing={link.standing} />}
        summary={summary}
      >
        <LinkTest id={id} label={folders ? "Test connection" : "Send a test message"} />
        {link.pull && (
          <Act needs="transfers.work" action={pullNowAction} input={{ id }} done="A pull is queued">
            Pull now
          </Act>
        )}
        <Act
          needs="transfers.work"
          action={paused ? startLinkAction : pauseLinkAction}
          input={{ id }}
          done={paused ? "The link has started" : "The link is paused"}
        >
          {paused ? "Start" : "Pause"}
        </Act>
        <Go needs="links.manage" href={`${pathTo.link(id)}/edit`}>
          Edit
        </Go>
        <Act
          needs="links.manage"
          action={removeLinkAction}
          input={{ id }}
          ask={REMOVAL}
          goTo="/transfers/links"
          done="The link is removed"
        >
          Remove
        </Act>
      </PageHeader>
      {stopped && (
        <Notice tone="bad">
          {stopped}
          <div className="mt-2 flex flex-wrap gap-2 text-ink empty:hidden">
            <StopRemedies link={link} />
          </div>
        </Notice>
      )}
      <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="grid grid-cols-1 gap-4">
          <LinkFacts link={link} />
          {folders && link.options.naming === "cps" && (
            <Card title="CPS set-up details" padded>
              <p className="text-soft">
                The contacts, machines and routers that each operator gives the other. Fill them in under Edit, and send
                the sheet.
              </p>
              <div className="flex flex-wrap gap-2">
                <ExportLinks small href={`/api/v1/links/${id}/onboarding`} what="Sheet" />
              </div>
            </Card>
          )}
          <Card
            title="Latest transfers"
            aside={items.length > 0 && <Link href={withQuery("/transfers", { link: id })}>All of them</Link>}
          >
            {items.length > 0 ? (
              <TransferTable transfers={items} view="link" />
            ) : (
              <p className="p-4 text-soft">None yet. Test the connection to see that it is ready.</p>
            )}
          </Card>
        </div>
        <Timeline events={events} />
      </div>
    </>
  );
});
