import { DAY, formatDay, wallClock } from "@/lib/platform/time";
import type { Item } from "./view";

const RECENT = 180 * DAY;

/** The line that `ls -l` gives, which every client can read. Its time is UTC, as clients assume. */
export function longLine(
  { kind, source = "postroom", label = "postroom", size, modified, name }: Item,
  now: Date,
): string {
  const { day, time } = wallClock(modified, "UTC");
  const [date, month, year] = formatDay(day).split(" ");
  const when = `${month} ${date!.padStart(2)} ${now.getTime() - modified.getTime() < RECENT ? time.slice(0, 5) : ` ${year}`}`;
  const mode = kind === "folder" ? "drwxr-xr-x" : "-rw-r--r--";
  return `${mode}   1 ${source.padEnd(8)} ${label.padEnd(10)} ${String(size).padStart(10)} ${when} ${name}`;
}
