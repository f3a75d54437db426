import type { CpsAmendment, CpsOrder } from "@/lib/platform/generated/client";
import { addDays } from "@/lib/platform/time";
import { type Calendar, dayOf } from "../calendar";
import { SERVICE_LEVELS } from "../settings-schema";
import { isOpen } from "./lifecycle";

export const DUE_WORDS = {
  answer: "First answer",
  amendment: "Answer to the change or cancel",
  letter: "Letter match or time-out",
  switch: "Notice of the switch",
} as const;

/** Some systems write a date in the year 9999 when they have none. */
const NO_DATE = "9999";

type Deadline = { dueAt: Date; dueFor: keyof typeof DUE_WORDS };

/** Section 8.2: what the access operator owes next for an order, and by when. */
export function deadlineOf(
  calendar: Calendar,
  { stage, kind, sentAt, switchDate, amendments }: CpsOrder & { amendments: CpsAmendment[] },
): Deadline | { dueAt: null; dueFor: null } {
  const aDayAfter = (time: Date): Date => calendar.addWorkingHours(time, calendar.hoursInDay);
  // A status may change at any time of its day, so the hours run from that day's close.
  const afterDay = (day: string): Date => calendar.addWorkingHours(calendar.closing(day), SERVICE_LEVELS.statusHours);
  const due: Deadline[] = [];
  if (stage === "sent" || stage === "handshaken") due.push({ dueAt: aDayAfter(sentAt!), dueFor: "answer" });
  if (stage === "accepted") {
    due.push({ dueAt: afterDay(addDays(dayOf(sentAt!), SERVICE_LEVELS.letterDays)), dueFor: "letter" });
  }
  // The line rental order can move a WLR setup's date, and nobody is told.
  if (stage === "confirmed" && switchDate && switchDate < NO_DATE && kind !== "wlr-setup") {
    due.push({ dueAt: afterDay(switchDate), dueFor: "switch" });
  }
  for (const { state, sentAt: at } of isOpen(stage) ? amendments : []) {
    if (state === "sent") due.push({ dueAt: aDayAfter(at!), dueFor: "amendment" });
  }
  return due.sort((a, b) => a.dueAt.getTime() - b.dueAt.getTime())[0] ?? { dueAt: null, dueFor: null };
}
