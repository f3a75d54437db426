import { api, bodyWith, named, onePage, readJson } from "@/app/_server/api";
import { listUnbilled } from "@/lib/cps/billing/issue-bill";
import { countByStage, orderFilter } from "@/lib/cps/desk/list-orders";
import { previewOrder } from "@/lib/cps/desk/raise-order";
import { deleteCode, readCodes, saveCode } from "@/lib/cps/lists/code-lists";
import { deleteReseller, listResellers, saveReseller } from "@/lib/cps/lists/resellers";
import { changeCpsRules, readCpsSettings, setHoliday, setSentCode } from "@/lib/cps/settings";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";

const READ = {
  rules: readCpsSettings,
  codes: async (ctx: Context) => onePage(await readCodes(ctx)),
  resellers: listResellers,
  unbilled: async (ctx: Context) => onePage(await listUnbilled(ctx)),
  stages: (ctx: Context, { desk }: Record<string, string>) => countByStage(ctx, parseInput(orderFilter, { desk }).desk),
};
const SAVE = {
  rules: changeCpsRules,
  holidays: setHoliday,
  codes: saveCode,
  "sent-codes": setSentCode,
  resellers: saveReseller,
};
const REMOVE = { codes: deleteCode, resellers: deleteReseller };

type Params = { table: string };

export const GET = api<Params>("cps.read", (ctx, { params, query }) => named(READ, params.table)(ctx, query));

export const PUT = api<Params>("cps.manage", async (ctx, { params, request }) =>
  named(SAVE, params.table)(ctx, await bodyWith(request)),
);

export const DELETE = api<Params>("cps.manage", (ctx, { params, query }) =>
  named(REMOVE, params.table)(ctx, query as never),
);

export const POST = api<Params>("cps.work", async (ctx, { params, request }) =>
  onePage(await named({ "check-order": previewOrder }, params.table)(ctx, await readJson(request))),
);
