import { page } from "@/app/_server/guarded-page";
import { alertPath } from "@/components/alerts/alert-tasks";
import { DeliveryBadge, ResendButton } from "@/components/alerts/delivery-table";
import { Badge } from "@/components/ui/badge";
import { Card, Facts, Mono, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { getDelivery } from "@/lib/oversight/deliveries/delivery-log";
import { letterText } from "@/lib/oversight/email/send-email";

export default page<{ id: string }>("alerts.read", async (ctx, { params }) => {
  const delivery = await getDelivery(ctx, params);
  const { id, uid, webhookId, recipient, subject, payload, alertIds, attempts, createdAt, dueAt } = delivery;
  const alerts = alertIds.map((alert) => (
    <Link key={alert} href={alertPath(alert)} className="mr-2 link">
      {alert}
    </Link>
  ));
  return (
    <>
      <PageHeader
        title={`Delivery ${id}`}
        parent={{ href: "/alerts/deliveries", label: "Delivery log" }}
        badges={<DeliveryBadge delivery={delivery} />}
      >
        <ResendButton delivery={delivery} />
      </PageHeader>
      <Card title={webhookId ? "Webhook call" : "Email"} padded>
        <Facts
          facts={{
            To: recipient,
            About: subject,
            Alerts: alerts.length > 0 && alerts,
            "webhook-id": webhookId && <Mono>msg_{uid}</Mono>,
            Queued: <Time at={createdAt} />,
            "Next try": dueAt && <Time at={dueAt} />,
            Document: "source" in payload && "Read from the archive at each try, if the webhook asks for it",
          }}
        />
        <pre className="rounded-md bg-raised p-3 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
          {Array.isArray(payload)
            ? letterText(payload, ctx.config.publicUrl)
            : JSON.stringify({ type: payload.type, timestamp: payload.timestamp, data: payload.data }, null, 2)}
        </pre>
      </Card>
      {attempts.length > 0 && (
        <Card title="Tries">
          <Table
            label="Tries"
            rows={attempts.map((attempt, key) => ({ ...attempt, key }))}
            keyOf={({ key }) => key}
            columns={[
              { title: "When", cell: ({ at }) => <Time at={new Date(at)} /> },
              {
                title: "Result",
                cell: ({ sent }) => <Badge tone={sent ? "good" : "bad"}>{sent ? "Delivered" : "Failed"}</Badge>,
              },
              { title: "Answer", wraps: true, cell: ({ note }) => note },
            ]}
          />
        </Card>
      )}
    </>
  );
});
