import type { ReactNode } from "react";
import { resendDeliveryAction } from "@/app/_actions/alerts";
import type { DeliveryView } from "@/lib/oversight/deliveries/delivery-log";
import { DELIVERY_STATES } from "@/lib/oversight/deliveries/schemas";
import { Act } from "../ui/act";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { Table } from "../ui/table";
import { Time } from "../ui/viewer";

const STATE_TONES = { waiting: "plain", sent: "good", failed: "bad" } as const;

export function DeliveryBadge({ delivery: { state, attempts } }: { delivery: DeliveryView }): ReactNode {
  if (state === "waiting" && attempts.at(-1)?.sent === false) return <Badge tone="warn">Will retry</Badge>;
  return <Badge tone={STATE_TONES[state]}>{DELIVERY_STATES[state]}</Badge>;
}

export function ResendButton({
  delivery: { id, state },
  small,
}: {
  delivery: DeliveryView;
  small?: boolean;
}): ReactNode {
  return (
    <Act small={small} needs="alerts.work" action={resendDeliveryAction} input={{ id }}>
      {state === "waiting" ? "Try now" : "Resend"}
    </Act>
  );
}

function Subject({ delivery: { subject, attempts } }: { delivery: DeliveryView }): ReactNode {
  const last = attempts.at(-1);
  return (
    <>
      {subject}
      {last && !last.sent && <span className="block text-xs text-soft">{last.note}</span>}
    </>
  );
}

export function DeliveryTable({ deliveries }: { deliveries: DeliveryView[] }): ReactNode {
  return (
    <Table
      label="Deliveries"
      rows={deliveries}
      keyOf={({ id }) => id}
      columns={[
        { title: "Delivery", cell: ({ id }) => <Link href={`/alerts/deliveries/${id}`}>{id}</Link> },
        { title: "Status", cell: (delivery) => <DeliveryBadge delivery={delivery} /> },
        { title: "To", cell: ({ webhookId, recipient }) => (webhookId ? `Webhook ${recipient}` : recipient) },
        { title: "About", wraps: true, cell: (delivery) => <Subject delivery={delivery} /> },
        { title: "Queued", spare: true, cell: ({ createdAt }) => <Time at={createdAt} /> },
        { title: "Actions", head: null, right: true, cell: (delivery) => <ResendButton small delivery={delivery} /> },
      ]}
    />
  );
}
