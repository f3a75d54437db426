/**
 * The rows and columns of Appendix J. A reselect is a setup that takes calls from another operator.
 * `retain-or-move` is part of the appendix's last column, and is set apart only because note A names it.
 */
export type Activity =
  "setup" | "wlr-setup" | "renumber" | "remove" | "reselect" | "customer-renumber" | "retain-or-move" | "other";

const ORDINARY: Activity[] = ["setup", "renumber", "remove"];

/** Table (a): an arriving order is rejected if one of these is pending. */
const BLOCKED_BY: Partial<Record<Activity, Activity[]>> = {
  "wlr-setup": ["retain-or-move"],
  setup: ORDINARY,
  remove: ORDINARY,
  renumber: ORDINARY,
};

export function isBlockedBy(arriving: Activity, pending: Activity): boolean {
  return BLOCKED_BY[arriving]?.includes(pending) ?? false;
}

export type Clash = "cancel-pending" | "alarm-pending" | "alarm-switching";

/** Table (b) by pending row and switching column, with the letters of its notes, which outrank its grid. */
const SWITCHING: Partial<Record<Activity, Partial<Record<Activity, { clash: Clash; unlessDatedEarlier?: true }>>>> = {
  setup: {
    reselect: { clash: "alarm-switching", unlessDatedEarlier: true }, // J
    "customer-renumber": { clash: "cancel-pending" }, // I
    other: { clash: "cancel-pending" }, // D
  },
  remove: {
    renumber: { clash: "cancel-pending" }, // H
    reselect: { clash: "cancel-pending", unlessDatedEarlier: true }, // K
    other: { clash: "cancel-pending" }, // D
  },
  renumber: { other: { clash: "cancel-pending" } }, // D
  "customer-renumber": {
    remove: { clash: "cancel-pending" }, // C
    other: { clash: "alarm-pending" }, // E
  },
  reselect: {
    setup: { clash: "cancel-pending" }, // B
    remove: { clash: "cancel-pending" }, // B
    other: { clash: "cancel-pending" }, // B
  },
  other: {
    renumber: { clash: "alarm-switching" }, // F
    reselect: { clash: "alarm-switching" }, // G
  },
};

const columnOf = (activity: Activity): Activity => (activity === "retain-or-move" ? "other" : activity);

/** What becomes of something pending when something else on its line switches. */
export function clashOnSwitch(
  pending: { activity: Activity; requestedDate: string | null },
  switching: { activity: Activity; date: string },
): Clash | undefined {
  const rule = SWITCHING[columnOf(pending.activity)]?.[columnOf(switching.activity)];
  const datedEarlier = pending.requestedDate !== null && pending.requestedDate <= switching.date;
  return rule?.unlessDatedEarlier && datedEarlier ? undefined : rule?.clash;
}
