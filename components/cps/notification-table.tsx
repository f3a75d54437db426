import type { ReactNode } from "react";
import { declineRenumberAction } from "@/app/_actions/cps";
import type { Notification } from "@/lib/cps/desk/apply-notifications";
import { NOTIFICATION_RECORD_TYPES, NOTIFICATION_TYPES, type NotificationRecordType } from "@/lib/formats/cps/codes";
import type { CpsProgress } from "@/lib/platform/generated/client";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { Table } from "../ui/table";
import type { Tone } from "../ui/tones";
import { Act, Go } from "./act";
import { Actions, dayWords, optionWords, PhoneLink, RecordLink, Stacked } from "./parts";

export const PROGRESS: Record<CpsProgress, { label: string; tone: Tone }> = {
  pending: { label: "Pending", tone: "info" },
  suspended: { label: "Suspended", tone: "warn" },
  actual: { label: "Happened", tone: "good" },
  ignored: { label: "Withdrawn", tone: "plain" },
};

export function ProgressBadge({ state }: { state: CpsProgress }): ReactNode {
  return <Badge tone={PROGRESS[state].tone}>{PROGRESS[state].label}</Badge>;
}

export function notificationWords({ recordType, notificationNumber }: Notification): string {
  return recordType === "D" && notificationNumber
    ? "Cease for a renumber"
    : NOTIFICATION_RECORD_TYPES[recordType as NotificationRecordType];
}

function detailsOf({ option, gainingProvider, notificationNumber }: Notification): string {
  const details = [
    optionWords(option),
    gainingProvider && `gaining provider ${gainingProvider}`,
    notificationNumber && `notification ${notificationNumber}`,
  ];
  return details.filter(Boolean).join(", ");
}

export function FollowButtons({ notification: { id, recordType } }: { notification: Notification }): ReactNode {
  const ask = {
    title: "Let the customer go?",
    description: "No order is raised for the new number, and this leaves the inbox.",
  };
  return (
    <>
      <Act small variant="quiet" action={declineRenumberAction} input={{ id }} ask={ask}>
        Do not follow
      </Act>
      <Go small href={withQuery("/cps/orders/new", { notification: id })}>
        {recordType === "T" ? "Follow the move" : "Renumber"}
      </Go>
    </>
  );
}

export function NotificationTable({ notifications }: { notifications: Notification[] }): ReactNode {
  return (
    <Table
      label="Notifications"
      rows={notifications}
      keyOf={({ id }) => id}
      columns={[
        {
          title: "Line",
          cell: ({ cli, desk }) => (
            <Stacked under={desk}>
              <PhoneLink cli={cli} />
            </Stacked>
          ),
        },
        {
          title: "What",
          cell: (row) => <Stacked under={detailsOf(row)}>{notificationWords(row)}</Stacked>,
        },
        { title: "Outcome", cell: ({ state }) => <ProgressBadge state={state} /> },
        { title: "Date", cell: ({ switchDate }) => dayWords(switchDate) },

        {
          title: "Records",
          cell: ({ records }) => (
            <span className="flex flex-wrap gap-x-3">
              {records.map((told) => (
                <RecordLink key={`${told.fileId} ${told.record}`} place={told}>
                  {NOTIFICATION_TYPES[told.type]}
                </RecordLink>
              ))}
            </span>
          ),
        },
        {
          title: "Actions",
          head: null,
          cell: (row) => (
            <Actions>
              {row.invites && <FollowButtons notification={row} />}
              {row.orderId && <Link href={pathTo.cpsOrder(row.orderId)}>Its order</Link>}
            </Actions>
          ),
        },
      ]}
    />
  );
}
