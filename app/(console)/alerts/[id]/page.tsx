import { dismissAlertAction } from "@/app/_actions/alerts";
import { page } from "@/app/_server/guarded-page";
import { AssignMenu, CommentForm } from "@/components/alerts/alert-controls";
import { RemedyLink } from "@/components/alerts/alert-tasks";
import { DeliveryTable } from "@/components/alerts/delivery-table";
import { LinkedText, Timeline } from "@/components/files/timeline";
import { Act } from "@/components/ui/act";
import { Badge } from "@/components/ui/badge";
import { Card, Facts, PageHeader } from "@/components/ui/layout";
import { Time } from "@/components/ui/viewer";
import { getAlert, listAssignees } from "@/lib/oversight/alerts/read-alerts";
import { RULES } from "@/lib/oversight/alerts/rules";
import { listDeliveries } from "@/lib/oversight/deliveries/delivery-log";
import { can } from "@/lib/platform/access/roles";

const DISMISSAL = {
  title: "Dismiss this alert?",
  description: "That does not mend its cause. Another alert opens only if the cause grows, or goes and comes back.",
};

export default page<{ id: string }>("alerts.read", async (ctx, { params }) => {
  const alert = await getAlert(ctx, params);
  const { id, rule, title, detail, openedAt, closedAt, closedBy, assignee, timeline } = alert;
  const [users, deliveries] = await Promise.all([listAssignees(ctx), listDeliveries(ctx, { alert: id })]);
  const works = can(ctx.actor, "alerts.work");
  const badge = closedAt ? (
    <Badge>{closedBy ? "Dismissed" : "Closed"}</Badge>
  ) : (
    <Badge tone={RULES[rule].tone}>Open</Badge>
  );
  return (
    <>
      <PageHeader title={`Alert ${id}`} parent={{ href: "/alerts", label: "Alerts" }} badges={badge}>
        {!closedAt && (
          <>
            <Act needs="alerts.work" variant="quiet" action={dismissAlertAction} input={{ id }} ask={DISMISSAL}>
              Dismiss
            </Act>
            {works && <AssignMenu id={id} assigneeId={assignee?.id} users={users} />}
            <RemedyLink main alert={alert} />
          </>
        )}
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[3fr_2fr]">
        <Card title={title} padded>
          <p className="wrap-anywhere">
            <LinkedText>{detail}</LinkedText>
          </p>
          <Facts
            facts={{
              Rule: RULES[rule].label,
              Opened: <Time at={openedAt} />,
              Closed: closedAt && <Time at={closedAt} />,
              "Assigned to": assignee?.name ?? "Nobody",
              "Sent to": deliveries.items.length === 0 && "Nobody so far",
            }}
          />
        </Card>
        <div className="grid grid-cols-1 gap-4 [&_li_p]:whitespace-pre-line">
          <Timeline events={timeline} />
          {works && (
            <Card padded>
              <CommentForm id={id} />
            </Card>
          )}
        </div>
      </div>
      {deliveries.items.length > 0 && (
        <Card title="Emails and webhooks">
          <DeliveryTable deliveries={deliveries.items} />
        </Card>
      )}
    </>
  );
});
