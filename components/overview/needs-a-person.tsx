import { CircleCheck } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Card, Empty } from "../ui/layout";
import { Link } from "../ui/link";
import { TaskList } from "./task";

/** One kind of thing that needs a person. */
export interface TaskKind {
  /** How many are shown. */
  count: number;
  /** Items for a `TaskList`. */
  tasks: ReactNode;
  /** Where the rest are, if there are more. */
  more: false | [label: string, href: string];
}

export function NeedsAPerson({ kinds, aside }: { kinds: Record<string, TaskKind>; aside: ReactNode }): ReactNode {
  const shown = Object.entries(kinds).filter(([, { count }]) => count > 0);
  const rest = shown.flatMap(([, { more }]) => (more ? [more] : []));
  return (
    <Card title="Needs a person" aside={aside}>
      {shown.length === 0 ? (
        <Empty icon={CircleCheck} title="Nothing needs you">
          Nothing is held, failing, overdue or missing.
        </Empty>
      ) : (
        <TaskList>
          {shown.map(([name, { tasks }]) => (
            <Fragment key={name}>{tasks}</Fragment>
          ))}
        </TaskList>
      )}
      {rest.length > 0 && (
        <p className="flex flex-wrap gap-x-4 gap-y-1 border-t px-4 py-2">
          <span className="text-soft">There is more:</span>
          {rest.map(([label, href]) => (
            <Link key={label} href={href}>
              {label}
            </Link>
          ))}
        </p>
      )}
    </Card>
  );
}
