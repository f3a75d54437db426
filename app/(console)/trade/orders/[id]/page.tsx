import { Unlink } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { factsOf, partyLines } from "@/components/documents/document-words";
import { EvidenceButtons } from "@/components/evidence/evidence-buttons";
import { LegalHoldNotices } from "@/components/evidence/legal-holds";
import { Task, TaskList } from "@/components/overview/task";
import { MailboxLink } from "@/components/queues/mailbox-link";
import { OrderLines } from "@/components/trade/order-lines";
import { OrderStory } from "@/components/trade/order-story";
import { pathToSegment, Standing } from "@/components/trade/parts";
import { MatchButton } from "@/components/trade/remedy-dialogs";
import { AcceptDifferences, LeaveUnmatched } from "@/components/trade/tasks";
import { Go } from "@/components/ui/act";
import { Card, Facts, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { formatMoney } from "@/components/ui/money";
import { Notice } from "@/components/ui/notice";
import { legalHoldsOn } from "@/lib/oversight/evidence/legal-holds";
import { can } from "@/lib/platform/access/roles";
import { counted } from "@/lib/platform/words";
import { getOrder } from "@/lib/trade/orders/get-order";
import { nameLine } from "@/lib/trade/orders/line-index";
import { type LetterKind, LETTERS, orderTitle, type Stage, SYNTAXES } from "@/lib/trade/words";

const STRAYS_SHOWN = 10;

const NEXT_STEP: Partial<Record<Stage, LetterKind>> = {
  new: "acknowledgement",
  acknowledged: "delivery",
  "part-delivered": "delivery",
  delivered: "invoice",
};

export default page<{ id: string }>("orders.read", async (ctx, { params }) => {
  const order = await getOrder(ctx, params);
  const { id, header, buyer, supplier, lines, strays, differences } = order;
  const choices = strays.length > 0 ? lines.map((line) => ({ value: line.id, label: nameLine(line) })) : [];
  const places = Object.values(order.sites).map((place) =>
    [place.name, ...partyLines(place)].filter(Boolean).join(", "),
  );
  return (
    <>
      <PageHeader
        parent={{ href: order.test ? "/trade?traffic=test" : "/trade", label: "Trade" }}
        title={orderTitle(order)}
        badges={<Standing {...order} />}
        summary={
          <>
            From <MailboxLink code={buyer.mailbox}>{buyer.name}</MailboxLink> to{" "}
            <MailboxLink code={supplier.mailbox}>{supplier.name}</MailboxLink>
          </>
        }
      >
        {order.offers.map((kind) => (
          <Go
            key={kind}
            needs="trade.work"
            href={`${pathTo.tradeOrder(id)}/${kind}`}
            variant={kind === NEXT_STEP[order.stage] ? "primary" : "plain"}
          >
            {LETTERS[kind]}
          </Go>
        ))}
        <EvidenceButtons kind="order" id={id} />
      </PageHeader>
      {can(ctx.actor, "trade.read") && (
        <LegalHoldNotices on="order" holds={await legalHoldsOn(ctx, { kind: "order", id })} />
      )}
      {order.originalMissing && (
        <Notice tone="info">The original order has not come. These lines are from its amendments.</Notice>
      )}
      {order.mismatched && (
        <Notice tone="warn" action={<AcceptDifferences id={id} />}>
          {differences.length === 1
            ? differences[0]
            : `${counted(differences.length, "difference")} are marked on the lines below.`}
        </Notice>
      )}
      {strays.length > 0 && (
        <Card
          title="Unmatched lines"
          aside={strays.length > STRAYS_SHOWN && `The first ${STRAYS_SHOWN} of ${strays.length}`}
        >
          <TaskList>
            {strays.slice(0, STRAYS_SHOWN).map((stray) => (
              <Task
                key={`${stray.linkId} ${stray.place}`}
                icon={Unlink}
                tone="warn"
                title="A line matches nothing"
                detail={<Link href={pathToSegment(stray.fileId, stray.segment)}>File {stray.fileId}</Link>}
                actions={
                  <>
                    <MatchButton stray={stray} lines={choices} />
                    <LeaveUnmatched id={stray.linkId} />
                  </>
                }
              >
                {stray.text}.
              </Task>
            ))}
          </TaskList>
        </Card>
      )}
      <Card>{lines.length > 0 ? <OrderLines lines={lines} /> : <p className="p-4 text-soft">It has no lines.</p>}</Card>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[3fr_2fr]">
        <OrderStory order={order} />
        <Card title="Details" padded>
          <Facts
            facts={{
              ...factsOf({ ...header, lines: [] }),
              "Deliver to": places.some(Boolean) && places.map((place) => <p key={place}>{place}</p>),
              Instructions: header.instructions?.join(" "),
              Notes: header.notes?.join(", "),
              "Vendor number": header.supplier.code,
              Account: header.buyer.code,
              Value: order.value && formatMoney(order.value, order.currency),
              Syntax: SYNTAXES[order.format],
              Id: !order.number && `#${id}`,
            }}
          />
        </Card>
      </div>
    </>
  );
});
