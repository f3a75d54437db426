import {
  Ban,
  Check,
  CheckCheck,
  Clock,
  FileClock,
  FlaskConical,
  type LucideIcon,
  Pencil,
  Send,
  TimerOff,
  X,
} from "lucide-react";
import type { ReactNode } from "react";
import { CPS_ZONE } from "@/lib/cps/calendar";
import { type Stage, STAGES } from "@/lib/cps/desk/lifecycle";
import type { RecordPlace } from "@/lib/cps/files/states";
import { formatPhone } from "@/lib/cps/words";
import { CPS_OPTIONS, type CpsOption } from "@/lib/formats/cps/codes";
import { formatDay, formatTime } from "@/lib/platform/time";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import type { Tone } from "../ui/tones";

const LOOKS: Record<Stage, [Tone, LucideIcon]> = {
  draft: ["plain", Pencil],
  sent: ["plain", Send],
  handshaken: ["plain", Clock],
  accepted: ["info", FileClock],
  confirmed: ["info", Check],
  switched: ["good", CheckCheck],
  rejected: ["bad", X],
  cancelled: ["plain", Ban],
  timed_out: ["warn", TimerOff],
};

export function StageBadge({ stage }: { stage: Stage }): ReactNode {
  const [tone, icon] = LOOKS[stage];
  return (
    <Badge tone={tone} icon={icon}>
      {STAGES[stage]}
    </Badge>
  );
}

export function SandboxBadge({ shown = true }: { shown?: boolean }): ReactNode {
  return (
    shown && (
      <Badge tone="warn" icon={FlaskConical}>
        Sandbox
      </Badge>
    )
  );
}

export function PhoneLink({ cli }: { cli: string }): ReactNode {
  if (!/^\d{2,12}$/.test(cli)) return cli;
  return <Link href={pathTo.phoneLine(cli)}>{formatPhone(cli)}</Link>;
}

/** An order that the desk does not have is only named. */
export function OrderLink({ id, orderNumber }: { id: number | null; orderNumber: string }): ReactNode {
  return id ? <Link href={pathTo.cpsOrder(id)}>{orderNumber}</Link> : orderNumber;
}

export function RecordLink({ place, children }: { place: RecordPlace; children?: ReactNode }): ReactNode {
  const { fileId, record } = place;
  return (
    <Link href={withQuery(pathTo.file(fileId), { record })}>
      {children ?? (record === 0 ? `File ${fileId}` : `File ${fileId}, line ${record + 1}`)}
    </Link>
  );
}

/** A cell with a second, quieter line, which may wrap so that the table fits a small window. */
export function Stacked({ children, under }: { children: ReactNode; under: ReactNode }): ReactNode {
  return (
    <span className="grid">
      <span>{children}</span>
      <span className="text-xs whitespace-normal text-soft">{under}</span>
    </span>
  );
}

export function Actions({ children }: { children: ReactNode }): ReactNode {
  return <span className="flex flex-wrap justify-end gap-x-1.5">{children}</span>;
}

/** CPS keeps London's time, whatever the installation's zone. */
export const londonWords = (at: Date): string => formatTime(at, CPS_ZONE);

export const dayWords = (day: string | null): string => (day ? formatDay(day) : "");

export const optionWords = (option: CpsOption | null): string => (option ? CPS_OPTIONS[option] : "");
