import { createHash, randomBytes } from "node:crypto";
import http from "node:http";
import { text } from "node:stream/consumers";
import { IDS, order } from "../lib/mail/testing/orders";
import { expect, expectAccessible, field, link, post, signInAs, test, useHub } from "./support/fixtures";

const MIB = 1024 * 1024;
const current = useHub();
let api;
const json = async (response) => (await response).json();
const queue = async (code, which) => (await json(api(`/mailboxes/${code}/entries?queue=${which}`))).items;
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** An upload on a bare socket, for what `fetch` will not do. */
async function openUpload(headers) {
  const token = await current.hub.addToken("desk");
  const options = {
    method: "POST",
    agent: false,
    headers: { authorization: `Bearer ${token}`, connection: "keep-alive", ...headers },
  };
  const request = http
    .request(`${current.hub.url}/api/v1/mailboxes/SHOP/send?to=MILL`, options)
    .on("error", () => undefined);
  const answer = new Promise((resolve) => request.on("response", resolve));
  return { request, answer, write: (bytes) => new Promise((resolve) => request.write(bytes, resolve)) };
}

test.beforeAll(async () => {
  api = await current.hub.client("admin");
});

test("the partner, send and entry routes work as documented", async () => {
  expect((await fetch(`${current.hub.url}/api/health`)).status).toBe(200);
  for (const [code, id] of Object.entries(IDS)) {
    const partner = {
      name: code,
      mailboxes: [{ code: code.toLowerCase(), password: "partner-password", ediIds: [id] }],
    };
    expect((await post(api, "/partners", partner)).status).toBe(201);
  }

  const receipt = await json(post(api, "/mailboxes/shop/send?to=&name=&reference=&filename=", order(1)));
  expect(receipt).toMatchObject({ fileId: 1, entries: [{ number: 1 }], held: [] });
  expect(await (await api("/entries/1/content")).text()).toBe(order(1));
  expect(await json(api("/mailboxes/MILL/entries?queue=pending"))).toMatchObject({
    items: [
      { number: 1, name: "ORDERS", source: "SHOP", destination: "MILL", status: "Xmt Req", size: order(1).length },
    ],
    next: null,
  });
  expect(await json(post(api, "/entries/1/aborted"))).toMatchObject({ status: "Xmt Req", attempts: 1 });
  expect(await json(post(api, "/entries/1/received"))).toMatchObject({ status: "Xmt Done" });
  const { number } = await json(post(api, "/entries/1/reload"));
  expect(await json(api(`/entries/${number}`, { method: "DELETE" }))).toMatchObject({
    status: "Can/User",
    reloadOf: 1,
  });
  expect((await queue("MILL", "done")).map((entry) => entry.status)).toEqual(["Can/User", "Xmt Done", "Aborted"]);

  const { held } = await json(post(api, "/mailboxes/SHOP/send", order(1)));
  expect(held).toMatchObject([{ reason: expect.stringContaining("duplicate") }]);
  expect(await json(post(api, `/holds/${held[0].id}/route?to=DEPOT`))).toMatchObject({
    entries: [{ destination: "DEPOT" }],
  });
});

test("every error is JSON that names its cause", async () => {
  const form = new FormData();
  form.append("file", new Blob(["x"]));
  const cases = [
    [post(api, "/partners", "{nope"), 400, /must be JSON/],
    [post(api, "/partners", { name: "A", mailboxes: [{ code: "AB" }] }), 400, /3 to 17/],
    [post(api, "/partners", { name: "A", mailboxes: [{ code: "ABC", ediIDs: [] }] }), 400, /ediIDs/],
    [post(api, "/partners", { name: "A", mailboxes: [{ code: "mill" }] }), 409, /belongs to MILL/],
    [post(api, "/partners", " ".repeat(2 * MIB)), 413, /at most 1 MiB/],
    [post(api, "/mailboxes/SHOP/send?to=MILL"), 400, /empty/],
    [post(api, "/mailboxes/SHOP/send?to=MILL", form), 400, /not a form/],
    [post(api, "/mailboxes/SHOP/send?to=MILL&filename=a%00b", "x"), 400, /control characters/],
    [post(api, "/mailboxes/GHOST/send", "x"), 404, /no mailbox GHOST/],
    [api("/mailboxes/MILL/entries?queue=all"), 400, /pending or done/],
    [api("/mailboxes/MILL/entries?name=A*", { method: "DELETE" }), 400, /takes no filter/],
    [api("/entries/abc/content"), 400, /whole number/],
    [post(api, "/entries/9999/received"), 404, /no entry 9999/],
    [post(api, "/entries/1/received"), 409, /already picked up/],
    [api("/nothing"), 404, /no such route/],
    [api("/entries", { headers: { authorization: "Bearer guess" } }), 401, /unknown/],
  ];
  for (const [call, status, message] of cases) {
    const response = await call;
    expect([response.status, await response.json()]).toMatchObject([
      status,
      { error: { code: expect.any(String), message: expect.stringMatching(message) } },
    ]);
  }
});

test("binary goes in and out unchanged, as an attachment whatever its name", async () => {
  const bytes = randomBytes(40 * MIB + 3);
  const filename = encodeURIComponent('a";x=.html ü');
  const { entries } = await json(post(api, `/mailboxes/SHOP/send?to=MILL&filename=${filename}`, bytes));
  const response = await api(`/entries/${entries[0].number}/content`);
  expect(sha256(Buffer.from(await response.arrayBuffer()))).toBe(sha256(bytes));
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "application/octet-stream",
    "content-length": String(bytes.length),
    "content-disposition": `attachment; filename="a_;x=.html _"; filename*=UTF-8''a_%3Bx%3D.html%20%C3%BC`,
  });

  await (await api(`/entries/${entries[0].number}/content`)).body.cancel();
  await expect.poll(async () => (await queue("MILL", "done"))[0].status).toBe("Xmt Fail");
  await api("/mailboxes/MILL/entries", { method: "DELETE" });
});

for (const [kind, headers] of Object.entries({ "of stated length": { "content-length": 99 * MIB }, chunked: {} })) {
  test(`an upload ${kind} that is cut delivers nothing`, async () => {
    const failures = async () => (await queue("SHOP", "done")).filter((entry) => entry.status === "Rec Fail").length;
    const before = await failures();
    const { request, write } = await openUpload(headers);
    await write(randomBytes(30 * MIB));
    request.destroy();
    await expect.poll(failures).toBe(before + 1);
    expect(await queue("MILL", "pending")).toEqual([]);
  });
}

test("an upload past the limit is told so while it is still sending", async ({ page }) => {
  const stated = await openUpload({ "content-length": 1024 * MIB + 1 });
  await stated.write("x");
  expect(await text(await stated.answer)).toContain("larger than the limit of 1 GiB");
  stated.request.destroy();

  await signInAs(page, current.hub, "admin");
  await page.goto(`${current.hub.url}/settings`);
  await page.getByLabel("Largest file").fill("2");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("The settings are saved.")).toBeVisible();
  const chunked = await openUpload({});
  await chunked.write(randomBytes(50 * MIB));
  chunked.request.end();
  expect((await chunked.answer).statusCode).toBe(413);
  expect(await queue("MILL", "pending")).toEqual([]);

  // The refused body is read to its end, so its connection serves the next request.
  for (const [size, status] of [
    [3 * MIB, 413],
    [1, 201],
  ]) {
    const body = ReadableStream.from([Buffer.alloc(size, "x")]);
    const answer = await api("/mailboxes/SHOP/send?to=SHOP", { method: "POST", body, duplex: "half" });
    expect([answer.status, await answer.json()]).toEqual([status, expect.anything()]);
  }
});

test("another site cannot use a signed-in browser's cookie", async ({ page }) => {
  await signInAs(page, current.hub, "admin");
  const from = (origin) =>
    page.request.post(`${current.hub.url}/api/v1/mailboxes/SHOP/send?to=MILL`, { headers: { origin }, data: "x" });
  expect([(await from("http://127.0.0.1:1")).status(), (await from(current.hub.url)).status()]).toEqual([403, 201]);
});

test("a clerk finds an operation in the reference, and what it shows works once for a key", async ({ page }) => {
  const description = await json(fetch(`${current.hub.url}/api/v1/openapi.json`));
  expect(description.openapi).toBe("3.1.0");
  await signInAs(page, current.hub, "desk");
  await page.goto(`${current.hub.url}/settings/api`);
  await field(page, "Find an operation").fill("post send");
  await expect(page).toHaveURL(/q=post/);
  await expect(link(page, "List partners")).toBeHidden();
  await expectAccessible(page);
  await link(page, "Send a file").click();
  await expect(page.getByRole("region", { name: "Answer: 201" })).toContainText("fileId");
  await expectAccessible(page);

  const example = await page.getByRole("region", { name: "Example" }).locator("pre").innerText();
  const route = /\$API([^"]+)/.exec(example)[1].replace("HARBOUR", "SHOP");
  const headers = { [/-H "(.+): \$KEY"/.exec(example)[1]]: "po-77" };
  const send = () => api(route, { method: "POST", headers, body: order(77) });
  const [first, second] = [await send(), await send()];
  expect([first.status, second.status, second.headers.get("idempotent-replayed")]).toEqual([201, 201, "true"]);
  expect(await second.json()).toEqual(await first.json());

  const reloads = `/entries/${(await queue("MILL", "done")).find(({ state }) => state === "picked_up").number}/reload`;
  const reload = () => json(api(reloads, { method: "POST", headers: { "idempotency-key": "again" } }));
  const { number } = await reload();
  expect([typeof number, (await reload()).number]).toEqual(["number", number]);
});
