import { Bell, BellOff } from "lucide-react";
import type { ReactNode } from "react";
import type { AlertView } from "@/lib/oversight/alerts/read-alerts";
import { RULES } from "@/lib/oversight/alerts/rules";
import { LinkedText } from "../files/timeline";
import { Task } from "../overview/task";
import { Go } from "../ui/act";
import { Link } from "../ui/link";
import { Age, Time } from "../ui/viewer";

export const alertPath = (id: number): string => `/alerts/${id}`;

export function RemedyLink({ alert, main }: { alert: AlertView; main?: boolean }): ReactNode {
  const needs = alert.path.startsWith("/settings") ? "settings.read" : "alerts.read";
  return (
    <Go small={!main} variant={main ? "primary" : undefined} needs={needs} href={alert.path}>
      {alert.remedy}
    </Go>
  );
}

/** Items for a `TaskList`. */
export function AlertTasks({ alerts }: { alerts: AlertView[] }): ReactNode {
  return alerts.map((alert) => {
    const { id, rule, title, detail, openedAt, closedAt, closedBy, assignee } = alert;
    const when = closedAt ? (
      <>
        {closedBy ? `dismissed by ${closedBy}` : "closed"} on <Time at={closedAt} />
      </>
    ) : (
      <>
        open for <Age since={openedAt} />
      </>
    );
    return (
      <Task
        key={id}
        icon={closedAt ? BellOff : Bell}
        tone={closedAt ? "plain" : RULES[rule].tone}
        title={title}
        detail={
          <>
            <Link href={alertPath(id)}>Alert {id}</Link>, {when}
            {assignee && `, assigned to ${assignee.name}`}
          </>
        }
        actions={!closedAt && <RemedyLink alert={alert} />}
      >
        <LinkedText>{detail}</LinkedText>
      </Task>
    );
  });
}
