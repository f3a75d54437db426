import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { addPartner } from "@/lib/partners/save-partner";
import { testHub } from "../../testing/test-hub";
import { choosePassword, findInvitation } from "../invitations";
import { findSessionActor, signIn } from "../sessions";
import { changeTwoStepRule } from "../sign-on-rules";
import { startProvider } from "../testing/provider";
import { addUser, changeUser, resetUser } from "../users";
import { unlinkUser } from "./admit";
import { checkProvider } from "./check-provider";
import { readPerson } from "./claims";
import { leaveForProvider, returnFromProvider, TRIP_LENGTH } from "./round-trip";
import { CALLBACK_PATH, isSafeUrl, NEW_SSO } from "./schema";
import { changeSso, readSignOn } from "./settings";

const origin = "http://127.0.0.1:3000";
const password = "a long password";
const staff = (name, ...groups) => ({ email: `${name}@example.com`, email_verified: true, name, groups });

async function withProvider(people) {
  const base = await testHub();
  const provider = await startProvider(origin + CALLBACK_PATH, people);
  onTestFinished(provider.stop);
  const { issuer, clientId, clientSecret } = provider;
  const mappings = ["admin", "desk", "auditor"].map((role) => ({ group: `edi-${role}`, role }));
  const scopes = "openid email profile groups";
  const settings = { ...NEW_SSO, name: "Staff login", issuer, clientId, clientSecret, scopes, mappings };
  await changeSso(base.admin, settings);
  async function trip(account) {
    const { url, ticket } = await leaveForProvider(base.visitor, { origin, next: "/held" });
    return { ticket, answer: await provider.logIn(url, account) };
  }
  const enter = async (account) => (await returnFromProvider(base.visitor, await trip(account))).sessionId;
  const actorOf = async (session) => findSessionActor(base.hub, await session);
  return { ...base, provider, settings, trip, enter, actorOf };
}

it("adds, links and refuses people by their verified email and their groups", async () => {
  const people = {
    clerk: staff("Clerk", "canteen", "edi-auditor", "edi-desk"),
    boss: staff("boss", "edi-desk"),
    invited: staff("invited", "edi-auditor"),
    unverified: { ...staff("boss", "edi-admin"), email_verified: false },
    twin: staff("clerk", "edi-admin"),
    cook: staff("cook", "canteen", "EDI-DESK"),
  };
  const { hub, db, admin, visitor, settings, enter, actorOf } = await withProvider(people);
  const boss = await addUser(admin, { email: "boss@example.com", name: "Boss", role: "admin", password });
  const { link } = await addUser(admin, { email: "invited@example.com", name: "Invited", role: "desk" });

  const first = await enter("clerk");
  const clerk = await actorOf(first);
  expect(clerk).toMatchObject({ name: "clerk@example.com", role: "desk" });
  await expect(enter("unverified")).rejects.toThrow("did not give a verified email");
  await expect(enter("twin")).rejects.toThrow("linked to another account");
  await expect(enter("cook")).rejects.toThrow("None of your groups");
  await expect(enter("nobody")).rejects.toThrow("cancelled");
  expect(await db.user.count()).toBe(3);
  expect(await db.event.count({ where: { summary: { contains: '"canteen, EDI-DESK"' } } })).toBe(1);

  expect(await actorOf(enter("invited"))).toMatchObject({ role: "auditor" });
  expect(await findInvitation(hub, link.split("/").at(-1))).toBeUndefined();

  // The role follows the provider, in sessions that are open too, and the link outlasts a change of email.
  people.clerk = staff("renamed", "edi-admin");
  await enter("clerk");
  expect(await actorOf(first)).toMatchObject({ id: clerk.id, role: "admin" });

  // An admin who depends on the provider is no way back in, so the one with a password stays.
  expect(await actorOf(enter("boss"))).toMatchObject({ id: boss.id, role: "admin" });
  await expect(changeUser(admin, { id: boss.id, disabled: true })).rejects.toThrow("only admin");
  // While that admin's password is being reset, others are not made to stay in their place.
  const reset = await resetUser(admin, { id: boss.id });
  await changeUser(admin, { id: clerk.id, role: "desk" });
  await choosePassword(visitor, { secret: reset.link.split("/").at(-1), password });
  await addUser(admin, { email: "deputy@example.com", name: "Deputy", role: "admin", password });
  expect(await actorOf(enter("boss"))).toMatchObject({ role: "desk" });

  people.clerk.groups = [];
  await expect(enter("clerk")).rejects.toThrow("None of your groups");
  expect(await actorOf(first)).toBeUndefined();
  await changeUser(admin, { id: clerk.id, disabled: true });
  await unlinkUser(admin, { id: clerk.id });
  await expect(enter("twin")).rejects.toThrow("disabled");
  await changeUser(admin, { id: clerk.id, disabled: false });
  expect(await actorOf(enter("twin"))).toMatchObject({ id: clerk.id });

  const byPassword = await signIn(visitor, { email: "boss@example.com", password });
  await changeSso(admin, { ...settings, clientSecret: "", otherwise: "auditor", passwordsForAdminsOnly: true });
  expect(await actorOf(byPassword)).toBeUndefined();
  await expect(signIn(visitor, { email: "boss@example.com", password })).rejects.toThrow("Only admins");
  await signIn(visitor, { email: "deputy@example.com", password });
  await changeTwoStepRule(admin, { requireTwoStep: true });
  const cook = await enter("cook");
  expect(await actorOf(cook)).toMatchObject({ role: "auditor" });

  await changeSso(admin, { ...settings, enabled: false });
  expect(await actorOf(cook)).toBeUndefined();
  await expect(enter("cook")).rejects.toThrow("turned off");
});

it("takes an answer once and from the browser that asked, keeps its secret, and says what is wrong", async () => {
  const base = await withProvider({ clerk: staff("clerk", "edi-desk") });
  const { db, admin, auditor, visitor, clock, provider, settings, trip } = base;
  const [mine, other] = [await trip("clerk"), await trip("clerk")];
  for (const ticket of [other.ticket, undefined, "damaged"]) {
    await expect(returnFromProvider(visitor, { ...mine, ticket })).rejects.toThrow("another window");
  }
  const swapped = { ...mine, answer: { ...mine.answer, code: other.answer.code } };
  await expect(returnFromProvider(visitor, swapped)).rejects.toThrow("did not work");
  expect(await returnFromProvider(visitor, mine)).toMatchObject({ next: "/held" });
  await expect(returnFromProvider(visitor, mine)).rejects.toThrow("did not work");
  clock.advance(TRIP_LENGTH);
  await expect(returnFromProvider(visitor, other)).rejects.toThrow("too long");

  const kept = [
    await readSignOn(auditor),
    await db.setting.findMany(),
    await db.event.findMany({ omit: { id: true } }),
  ];
  expect(JSON.stringify(kept)).not.toContain(settings.clientSecret);
  const moved = { ...settings, clientSecret: "", issuer: `${settings.issuer}/other`, origin };
  await expect(checkProvider(admin, moved)).rejects.toThrow("secret again");
  await expect(changeSso(admin, { ...settings, mappings: [] })).rejects.toThrow("Nobody could sign in");

  async function faults(change) {
    const { verdicts } = await checkProvider(admin, { ...settings, origin, ...change });
    return verdicts.flatMap(({ tone, message }) => (tone === "good" ? [] : message)).join("\n");
  }
  expect(await faults({ clientSecret: "" })).toBe("");
  expect(await faults({ issuer: `${settings.issuer}/.well-known/openid-configuration` })).toBe("");
  expect(await faults({ clientSecret: "wrong" })).toMatch(/^It refuses the client ID or secret[^\n]*$/);
  expect(await faults({ origin: "http://127.0.0.1:3001" })).toContain("redirect URI http://127.0.0.1:3001/api/");
  expect(await faults({ scopes: "openid, email teams" })).toMatch(/list the scope "teams".*\n.*scope "groups"/);
  expect(await faults({ issuer: moved.issuer })).toMatch(/cannot read .*other\/.well-known/);
  expect(await faults({ issuer: `${settings.issuer}/.` })).toContain("calls itself");
  provider.stop();
  expect(await faults({})).toContain("nothing is listening there");
  await expect(trip("clerk")).rejects.toThrow("did not work");
});

it("reads claims as providers spell them, and survives any", () => {
  const roles = { realm_access: { roles: ["a", 7] }, "https://example.com/roles": "b" };
  expect(readPerson("1", [roles], "realm_access.roles").groups).toEqual(["a"]);
  expect(readPerson("1", [roles], "https://example.com/roles").groups).toEqual(["b"]);
  const emailOf = (...sources) => readPerson("1", sources, "groups").email;
  const email = "a@example.com";
  expect([emailOf({ email, email_verified: "true" }), emailOf({ email, xms_edov: true })]).toEqual([email, email]);
  expect(emailOf({ email, email_verified: "false" }, { email_verified: true })).toBeUndefined();
  fc.assert(
    fc.property(fc.jsonValue(), fc.string({ unit: "binary", maxLength: 200, size: "max" }), (value, name) => {
      const person = readPerson("1", [{ email: value, email_verified: true, name, a: value }], "a.b");
      expect(person.name ?? "").toMatch(/^\P{Cc}{0,100}$/u);
    }),
    { seed: 1 },
  );
});

it("lets a provider be reached without TLS only on this machine", () => {
  const urls = ["https://id.example", "http://[::1]:8", "http://id.example", "http://127.0.0.1.example", "ftp://a", ""];
  expect(urls.filter(isSafeUrl)).toEqual(urls.slice(0, 2));
});

it("confines a group to a partner, and follows a person from one partner to another", async () => {
  const { db, admin, settings, enter, actorOf } = await withProvider({ buyer: staff("buyer", "customers") });
  const map = (partner, role = "partner") =>
    changeSso(admin, { ...settings, mappings: [{ group: "customers", role, partner }] });
  await expect(map(undefined)).rejects.toThrow("Say which partner");
  await expect(map("LARCH", "desk")).rejects.toThrow("Only the partner role");
  await expect(map("LARCH")).rejects.toMatchObject({
    fields: { "mappings.0.partner": "No partner has a mailbox LARCH." },
  });
  await expect(changeSso(admin, { ...settings, otherwise: "partner" })).rejects.toThrow(
    "Choose admin, desk or auditor.",
  );

  for (const code of ["LARCH", "ROWAN"]) {
    const { id } = await addPartner(admin, { name: `${code} Ltd`, mailboxes: [{ code }] });
    await map(code.toLowerCase());
    expect(await actorOf(enter("buyer"))).toMatchObject({ role: "partner", partnerId: id });
  }
  const { summary } = await db.event.findFirst({ where: { action: "user.changed" } });
  expect(summary).toBe("Changed buyer@example.com from partner (LARCH Ltd) to partner (ROWAN Ltd)");
  await map("", "auditor");
  expect(await actorOf(enter("buyer"))).toMatchObject({ role: "auditor", partnerId: null });
});
