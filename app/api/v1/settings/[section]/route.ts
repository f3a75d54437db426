import { api, bodyWith, named, readJson } from "@/app/_server/api";
import { readTranslation } from "@/app/_server/api-translation";
import { readDemoProgress, requestDemo } from "@/lib/demo/progress";
import { changeTranslationSettings, uploadTranslateTable } from "@/lib/mail/delivery/translate-tables";
import { changeTwoStepRule } from "@/lib/platform/access/sign-on-rules";
import { checkProvider } from "@/lib/platform/access/sso/check-provider";
import { changeSso, readSignOn } from "@/lib/platform/access/sso/settings";
import { changeSettings, readSettings } from "@/lib/platform/settings/settings";

const READ = { general: readSettings, translation: readTranslation, "sign-on": readSignOn, demo: readDemoProgress };
const REPLACE = {
  general: changeSettings,
  translation: changeTranslationSettings,
  sso: changeSso,
  "two-step": changeTwoStepRule,
};

type Params = { section: string };

export const GET = api<Params>("settings.read", (ctx, { params }) => named(READ, params.section)(ctx));

export const PUT = api<Params>("settings.manage", async (ctx, { params, request }) =>
  named(REPLACE, params.section)(ctx, await bodyWith(request)),
);

export const POST = api<Params>("settings.manage", (ctx, { params, request }) => {
  const verbs = {
    "translate-tables": async () => uploadTranslateTable(ctx, await readJson(request)),
    "sso-check": async () => checkProvider(ctx, await readJson(request)),
    demo: () => requestDemo(ctx),
  };
  return named<() => Promise<unknown>>(verbs, params.section)();
});
