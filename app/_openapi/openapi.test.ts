import fs from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { cli, cpsRig, LINK, POSTCODE } from "@/lib/cps/testing/rig";
import { linkJobs } from "@/lib/links/jobs";
import { IDS, order } from "@/lib/mail/testing/orders";
import { followChanges } from "@/lib/oversight/deliveries/follow";
import { indexBacklog } from "@/lib/oversight/search/index-backlog";
import { watched } from "@/lib/oversight/testing/rig";
import { TOPICS } from "@/lib/oversight/webhooks/schemas";
import { race, testHub } from "@/lib/platform/testing/test-hub";
import answers from "./answers.json";
import { AREAS } from "./areas";
import { describeApi } from "./document";
import { withoutRoutes } from "./testing/coverage";
import { apiClient, expectToFit, OPERATIONS, routeFor, ROUTES, succeeding } from "./testing/routes";

const OWN_ACCOUNT = "A person's own credentials, and a token is no person";
const FILLS_A_FORM = "It fills in a form, a menu or a badge from what other routes list";
const TERMINAL = "The terminal in a page. A program uses the terminal's listener, or the routes that do the same";

const NO_ROUTE = {
  "app/_actions": {
    addPartner: "POST /partners reaches it through onboardPartner",
    beginTwoStep: OWN_ACCOUNT,
    changeOwnPassword: OWN_ACCOUNT,
    choosePassword: OWN_ACCOUNT,
    confirmTwoStep: OWN_ACCOUNT,
    createFirstAdmin: OWN_ACCOUNT,
    renewRecoveryCodes: OWN_ACCOUNT,
    setPasswordAtConsole: TERMINAL,
    stopTwoStep: OWN_ACCOUNT,
  },
  "app/api/console": {
    downloadAtConsole: TERMINAL,
    findForPalette: "GET /search finds the same",
    listMailboxChoices: FILLS_A_FORM,
    runAtConsole: TERMINAL,
    uploadAtConsole: TERMINAL,
  },
  "app/(console)": {
    countDrafts: FILLS_A_FORM,
    countHolds: FILLS_A_FORM,
    hasMailServer: FILLS_A_FORM,
    lastFailure: FILLS_A_FORM,
    legalHoldsOn: "GET /archive/holds lists them",
    listAccess: "GET /mailboxes/CODE/access gives each",
    listFreeLines: FILLS_A_FORM,
    listHoldCauses: FILLS_A_FORM,
    listLinkNames: FILLS_A_FORM,
    listLinkTasks: "GET /links and /transfers list them",
    listMailboxChoices: FILLS_A_FORM,
    listSearchChoices: FILLS_A_FORM,
    listWebhookNames: FILLS_A_FORM,
    readOwnSignIn: OWN_ACCOUNT,
    readTemplate: FILLS_A_FORM,
    readTradeAttention: "GET /trade/unmatched, /generations and /orders list them",
    usualPair: FILLS_A_FORM,
  },
};

test.each(Object.keys(NO_ROUTE))("each use case of %s has a route, or a reason", (folder) => {
  expect(withoutRoutes(folder)).toEqual(Object.keys(NO_ROUTE[folder]).sort());
});

test("the description is valid OpenAPI 3.1, and needs no token", async () => {
  const response = (await routeFor("/openapi.json").load()).GET();
  const validator = new Validator();
  expect(await validator.validate(await response.json())).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  const inputs = OPERATIONS.flatMap(({ path, parameters }) => parameters.map((each) => ({ path, ...each })));
  expect(
    inputs.filter(({ schema }) => !schema.type && !schema.anyOf).map(({ path, name }) => `${path} ${name}`),
  ).toEqual([]);
  const references = JSON.stringify(describeApi()).match(/(?<="\$ref":")[^"]*/g);
  expect(references.filter((to) => !to.startsWith("#/components/"))).toEqual([]);
});

test("the description has each route and method, with its permission, and no other", async () => {
  const existing = [];
  for (const { path, load } of ROUTES) {
    for (const [method, { permission }] of Object.entries(await load()))
      existing.push(`${method} ${path} ${permission}`);
  }
  const described = OPERATIONS.map(
    ({ method, path, ...rest }) => `${method} ${routeFor(path)?.path ?? path} ${rest["x-permission"]}`,
  );
  expect([...new Set(described)].sort()).toEqual(existing.sort());
  expect(existing.filter((route) => route.endsWith("undefined"))).toEqual(["GET /openapi.json undefined"]);
});

test("each operation names its route's own use case, whose answer has been read", () => {
  const operations = Object.values(AREAS).flatMap(Object.entries);
  expect(Object.keys(answers.routes), "Run npm run answers").toEqual(operations.map(([route]) => route));
  const strays = operations.filter(([route, { answer }]) => {
    if (typeof answer === "string" || ["shaped", "sendAsCaller"].includes(answer.name)) return false;
    return !fs.readFileSync(`app/api/v1${routeFor(route.split(" ")[1]).path}/route.ts`, "utf8").includes(answer.name);
  });
  expect(strays.map(([route]) => route)).toEqual([]);
  expect(new Set(OPERATIONS.map(({ operationId }) => operationId)).size).toBe(OPERATIONS.length);
});

test("a route's verbs are the described ones, and it takes an Idempotency-Key where the description says so", async () => {
  const call = await apiClient(await testHub());
  const asked = (path, last = undefined) => path.replace(/[^/]+$/, (end) => last ?? end).replace(/\{\w+\}/g, "1");
  const endsOf = ({ path, parameters }) => {
    const end = path.split("/").at(-1);
    return parameters.find(({ name }) => `{${name}}` === end)?.schema.enum ?? [end];
  };
  let tables = 0;
  for (const route of ROUTES.filter(({ path }) => path.endsWith("]"))) {
    const all = OPERATIONS.filter(({ path }) => routeFor(path) === route && !path.endsWith("}"));
    for (const method of new Set(all.map((each) => each.method))) {
      const own = OPERATIONS.filter((each) => each.method === method && routeFor(each.path) === route);
      const { answer } = await call(`${method} ${asked(own[0].path, "nothing")}`, method === "GET" ? undefined : {});
      const verbs = /(?:takes only|end in one of) (.*)\.$/.exec(answer.error.message)?.[1].split(", ");
      if (!verbs && route.path === "/cps/imports/[table]") continue;
      expect(own.flatMap(endsOf).sort(), `${method} ${route.path}`).toEqual(verbs?.sort());
      tables++;
    }
  }
  expect(tables).toBeGreaterThan(10);

  const keyed = OPERATIONS.filter(({ parameters }) => parameters.some((each) => each.in === "header"));
  const { won } = await race(
    keyed.map(({ path }) => call(`POST ${asked(path)}`, {}, { "idempotency-key": "two words" })),
  );
  expect(keyed.filter((_, at) => !won[at].answer.error.fields?.["Idempotency-Key"]).map(({ path }) => path)).toEqual(
    [],
  );
});

test("partners, settings, users and CPS are run through the API, and every answer is as described", async () => {
  const rig = await cpsRig();
  const call = await apiClient(rig);
  const ok = succeeding(call);
  await ok("POST /webhooks", { name: "ERP", url: "http://127.0.0.1:1/", topics: Object.keys(TOPICS), paused: true });
  const ids = {};
  for (const [code, id] of Object.entries(IDS))
    ids[code] = (await ok("POST /partners", { name: code, mailboxes: [{ code, ediIds: [id] }] })).id;

  const { version } = await ok(`GET /partners/${ids.DEPOT}`);
  const edit = { version, partner: { name: "Depot Ltd", mailboxes: [{ code: "DEPOT", exchangeWith: [] }] } };
  await ok(`PUT /partners/${ids.DEPOT}`, edit);
  expect((await call(`PUT /partners/${ids.DEPOT}`, edit)).status).toBe(409);
  await ok("POST /mailboxes/DEPOT/identities", { value: "DEPOT2" });
  await ok("POST /mailboxes/DEPOT/exchange", { other: "SHOP" });
  await ok("POST /mailboxes/DEPOT/switcher", { other: "MILL" });
  await ok(`PATCH /partners/${ids.DEPOT}`, { suspended: true });
  expect((await ok("POST /mailboxes/DEPOT/reset-password")).password.length).toBeGreaterThan(7);
  expect(await ok(`GET /partners/${ids.DEPOT}`)).toMatchObject({
    name: "Depot Ltd",
    suspended: true,
    mailboxes: [{ ediIds: [{ value: "DEPOT2" }], exchangeWith: ["SHOP"], switcher: "MILL" }],
  });
  expect(JSON.stringify(await ok("POST /previews/parties", order(1)))).toContain(IDS.MILL);
  await ok("POST /previews/delivery-form", { form: await ok("GET /mailboxes/MILL/delivery-form"), sample: "A" });
  const profile = { ...(await ok("GET /profiles")).items[0].profile, id: "own" };
  await ok("POST /profiles", { version: 0, profile });
  expect(await ok("GET /profiles/own")).toEqual(profile);
  await ok("DELETE /profiles/own");
  expect((await call("GET /profiles/own")).status).toBe(404);

  const { fileId, entries } = await ok("POST /mailboxes/SHOP/send", order(1));
  const { number } = entries[0];
  const later = await ok("POST /mailboxes/SHOP/send", order(4));
  await ok("POST /mailboxes/SHOP/send", order(1, { to: "9520000000097" }));
  expect(await ok(`GET /entries/${number}/content`)).toBe(order(1));
  for (const part of ["", "/document", "/segments", "/bytes", "/connections", "/export"])
    await ok(`GET /files/${fileId}${part}`);
  for (const verb of ["aborted", "received", "reload"]) await ok(`POST /entries/${number}/${verb}`);
  const held = await ok("POST /entries/actions", { action: "hold", numbers: [number, later.entries[0].number] });
  expect(held).toMatchObject({ entries: [{ state: "on_hold" }], refused: [{ number }] });
  await ok(`DELETE /entries/${later.entries[0].number}`);

  const general = { timeZone: "Asia/Tokyo", maxFileMiB: 5, overdueHours: 2 };
  await ok("PUT /settings/general", general);
  expect(await ok("GET /settings/general")).toEqual(general);
  const table = Buffer.from(Array.from({ length: 256 }, (_, byte) => 255 - byte));
  await ok("POST /settings/translate-tables", { name: "back", content: table.toString("base64") });
  expect((await ok("GET /settings/translation")).tables).toMatchObject([
    { name: "BACK", text: expect.stringMatching(/^FF FE/) },
  ]);
  const user = await ok("POST /users", { email: "clerk@example.com", name: "A Clerk", role: "desk" });
  await ok(`PATCH /users/${user.id}`, { role: "admin" });
  expect((await ok(`POST /users/${user.id}/reset-password`)).link).toMatch(/^\/welcome\//);
  expect((await ok("GET /users")).items).toMatchObject([{ role: "admin" }]);
  const made = await ok("POST /tokens", { name: "ERP", role: "desk" });
  await ok(`DELETE /tokens/${made.id}`);
  expect((await call("GET /files", undefined, { authorization: `Bearer ${made.token}` })).status).toBe(401);

  const prices = { completePrice: "3.50", rejectedPrice: "1.25", amendmentPrice: "0.75" };
  await ok("PUT /cps/rules", { ...(await ok("GET /cps/rules")), ...prices, setupLeadDays: 3 });
  await ok("PUT /cps/holidays", { day: "2026-07-01", name: "Works outing" });
  expect(await ok("GET /cps/rules")).toMatchObject({ setupLeadDays: 3, holidays: { "2026-07-01": "Works outing" } });
  await ok("PUT /cps/codes", { list: "order", code: 77, label: "Ours" });
  await ok("DELETE /cps/codes?list=order&code=77");
  await ok("PUT /cps/resellers", { resellerId: "ABC", name: "Abc Lines" });
  await ok("PUT /cps/access/lines", { gateway: "GATE", cli: cli(90), postcode: POSTCODE });
  const setup = {
    ...LINK,
    kind: "setup",
    cli: cli(90),
    postcode: POSTCODE,
    option: "D",
    routingPrefix: "8742",
    resellerId: "ABC",
  };
  expect((await ok("POST /cps/check-order", setup)).items).toEqual([]);
  const draft = await ok("POST /cps/orders", setup);
  expect((await ok("PATCH /cps/orders", { ids: [draft.id], action: "discard" })).summary).toMatch(/^Discarded 1/);
  const { id } = await ok("POST /cps/orders", { ...setup, send: true });
  await rig.run();
  await ok("POST /cps/access/changes", { gateway: "GATE", cli: cli(61), kind: "cease", date: "2026-04-20" });
  await ok(`POST /cps/access/changes/${(await ok("GET /cps/access/changes?gateway=GATE")).items[0].id}/withdraw`);
  await rig.at("2026-03-20");
  expect((await ok(`GET /cps/orders/${id}`)).stage).toBe("switched");
  expect((await ok("GET /cps/unbilled")).items).toMatchObject([LINK]);
  await ok("POST /cps/bills", { ...LINK, to: "2026-03-20" });
  await ok("POST /cps/access/changes", { gateway: "GATE", cli: cli(62), kind: "cease", date: "2026-04-20" });
  await rig.run();
  const [bill] = (await ok("GET /cps/bills")).items;
  expect((await ok(`GET /cps/bills/${bill.id}/lines`)).items).toMatchObject([{ pence: 350 }]);
  await ok("POST /cps/sandbox");
  await ok("POST /searches", { name: "Orders", filter: { q: "PO-1" } });
  await ok("POST /archive/holds", { kind: "file", id: fileId, reason: "A dispute" });
  await ok("POST /links", {
    mailbox: "MILL",
    name: "Mill",
    kind: "ftp",
    push: true,
    primary: { host: "127.0.0.1", user: "a", password: "b" },
  });
  await ok("POST /trade/orders", {
    buyer: "SHOP",
    supplier: "MILL",
    lines: [{ product: "9520000000042", quantity: 2 }],
  });
  expect((await ok("GET /trade/orders")).items).toMatchObject([{ lines: [{ product: "9520000000042", quantity: 2 }] }]);

  await ok("POST /trade/catalogue?buyer=SHOP&supplier=MILL", "EAN,Title,RRP\n9520000000042,Mug,4.20");
  await ok("POST /trade/returns", {
    buyer: "SHOP",
    supplier: "MILL",
    lines: [{ isbn: "9780000000002", quantity: 1, reason: "B00" }],
  });
  for (const job of linkJobs) await job.run(rig.admin);
  await indexBacklog(rig.admin);
  await watched(rig).check();
  await followChanges(rig.admin);
  const calls = (await rig.db.messageDelivery.findMany()).map(({ payload }) => payload);
  for (const sent of new Map(calls.map((each) => [each.type, each])).values())
    expectToFit(sent, answers.calls[sent.type], sent.type);
  expect(calls.map(({ type }) => type)).toEqual(
    expect.arrayContaining([
      "entry.arrived",
      "entry.status_changed",
      "file.held",
      "order.changed",
      "cps_order.changed",
      "alert.opened",
    ]),
  );
  expect((await ok("GET /search?q=PO-1")).items.length).toBeGreaterThan(0);

  const given = { gateway: "GATE", buyer: "SHOP", supplier: "MILL", numbers: number };
  const empty = [];
  for (const { path, parameters } of OPERATIONS.filter(
    ({ method, path }) => method === "GET" && !/\{(?!mailbox)|as2\/partners\//.test(path),
  )) {
    const query = parameters
      .filter((each) => each.required && each.in === "query")
      .map(({ name }) => `${name}=${given[name]}`);
    const answer = await ok(`GET ${path.replace("{mailbox}", "MILL")}?${query.join("&")}`);
    if (answer.items?.length === 0) empty.push(path);
  }
  // An empty list says nothing of its items. These need a real caller, a fault or weeks of history to have any.
  const unfilled = /^\/(as2|connections|guard|trade\/(unmatched|generations)|overview\/availability|cps\/unbilled)/;
  expect(empty.filter((path) => !unfilled.test(path))).toEqual([]);

  const [gap] = (await ok("GET /gaps")).items;
  await ok(`DELETE /gaps?streamId=${gap.streamId}&first=${gap.first}&last=${gap.last}`);
  expect((await ok("GET /gaps")).items).toEqual([]);
});
