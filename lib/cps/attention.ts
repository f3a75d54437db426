import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import type { CpsCancelOther, CpsFile, CpsStray } from "@/lib/platform/generated/client";
import { codesInWords } from "./codes";
import type { Notification } from "./desk/apply-notifications";
import { overdueOrders } from "./desk/list-orders";
import { NEEDING_A_PERSON } from "./files/states";
import type { SavedChange, SavedOrder } from "./gateway/rows";
import { type ListedCode, readCodes } from "./lists/code-lists";
import { readClocks } from "./sandbox";

/** Counts stop here, so that they cost the same however much has piled up. */
export const COUNT_LIMIT = 1000;

export interface Attention {
  cancelOthers: (CpsCancelOther & { words: string })[];
  files: (CpsFile & { words: string })[];
  strays: CpsStray[];
  invitations: Notification[];
  alarmedOrders: SavedOrder[];
  alarmedChanges: SavedChange[];
  overdue: number;
  turnedDown: number;
  /** How many tasks these make. */
  count: number;
  /** Some list has more than was asked for. */
  more: boolean;
  codes: ListedCode[];
}

/** All in CPS that needs a person, oldest first, with at most `each` of any kind. */
export async function readAttention(ctx: Context, each: number): Promise<Attention> {
  authorise(ctx, "cps.read");
  const { db } = ctx;
  const first = { orderBy: { id: "asc" }, take: each + 1 } as const;
  // A range, unlike "is not null", is always answered from the index.
  const alarmed = { where: { alarm: { gt: "" } }, orderBy: { alarm: "asc" }, take: each + 1 } as const;
  const late = overdueOrders(await readClocks(ctx));
  const [codes, overdue, turnedDown, ...lists] = await Promise.all([
    readCodes(ctx),
    db.cpsOrder.count({ where: late, orderBy: { dueAt: "asc" }, take: COUNT_LIMIT }),
    db.cpsOrder.count({ where: { review: true }, take: COUNT_LIMIT }),
    db.cpsCancelOther.findMany({ where: { answer: "open" }, ...first }),
    db.cpsFile.findMany({ where: { state: { in: NEEDING_A_PERSON } }, ...first }),
    db.cpsStray.findMany({ where: { open: true }, ...first }),
    db.cpsNotification.findMany({ where: { invites: true }, ...first }),
    db.cpsGatewayOrder.findMany(alarmed),
    db.cpsLineChange.findMany(alarmed),
  ]);
  const more = lists.some((list) => list.length > each);
  for (const list of lists) list.splice(each);
  const [cancelOthers, files, strays, invitations, alarmedOrders, alarmedChanges] = lists;
  return {
    cancelOthers: cancelOthers.map((item) => ({ ...item, words: codesInWords(codes, "cancel-other", item.reasons) })),
    files: files.map((file) => ({ ...file, words: codesInWords(codes, "file", file.errorCodes) })),
    strays,
    invitations: invitations as Notification[],
    alarmedOrders: alarmedOrders as SavedOrder[],
    alarmedChanges: alarmedChanges as SavedChange[],
    overdue,
    turnedDown,
    count: lists.flat().length + Math.sign(overdue) + Math.sign(turnedDown),
    more,
    codes,
  };
}
