import { CircleCheck } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Card, Empty, Tabs } from "../ui/layout";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { TaskList } from "./task";

/** A longer list is shown one area at a time. */
const SHOWN_TOGETHER = 8;

/** One kind of thing that needs a person. */
export interface TaskKind {
  /** How many are shown. */
  count: number;
  /** Items for a `TaskList`. */
  tasks: ReactNode;
  /** Where the rest are, if there are more. */
  more: false | [label: string, href: string];
}

interface NeedsAPersonProps {
  areas: Record<string, TaskKind[]>;
  /** The area that the address asks for. */
  asked?: string;
  aside: ReactNode;
}

const countOf = (kinds: TaskKind[]): number => kinds.reduce((sum, { count }) => sum + count, 0);

export function NeedsAPerson({ areas, asked, aside }: NeedsAPersonProps): ReactNode {
  const busy = Object.entries(areas).filter(([, kinds]) => countOf(kinds) > 0);
  const all = Object.values(areas).flat();
  const split = busy.length > 1 && countOf(all) > SHOWN_TOGETHER;
  const [current, shown] = split ? (busy.find(([name]) => name === asked) ?? busy[0]!) : ["", all];
  const tabs = busy.map(([label, kinds]) => ({
    label,
    href: withQuery("/", { needs: label }),
    count: `${countOf(kinds)}${kinds.some(({ more }) => more) ? "+" : ""}`,
  }));
  const rest = shown.flatMap(({ count, more }) => (count > 0 && more ? [more] : []));
  return (
    <Card title="Needs a person" aside={aside}>
      {split && <Tabs inCard tabs={tabs} current={current} />}
      {busy.length === 0 ? (
        <Empty icon={CircleCheck} title="Nothing needs you">
          Nothing is held, failing, overdue or missing.
        </Empty>
      ) : (
        <TaskList>
          {shown.map(({ count, tasks }, at) => count > 0 && <Fragment key={`${current} ${at}`}>{tasks}</Fragment>)}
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
