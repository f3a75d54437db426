import { describe, expect, it } from "vitest";
import { asVisitor } from "../context";
import { race, testHub } from "../testing/test-hub";
import { DAY, MINUTE } from "../time";
import { choosePassword, createFirstAdmin, inviteFirstAdmin } from "./invitations";
import { findSessionActor, SESSION_LENGTH, signIn, signOut } from "./sessions";
import { addToken, findTokenActor, listTokens, revokeToken } from "./tokens";
import { addUser, changeOwnPassword, changeUser, resetUser } from "./users";

const CLERK = { email: "clerk@example.com", password: "a long password" };
const secretOf = (link) => link.split("/").at(-1);

async function withClerk(role = "desk") {
  const base = await testHub();
  const { id } = await addUser(base.admin, { ...CLERK, name: "Clerk", role });
  return { ...base, id, session: await signIn(base.visitor, { ...CLERK, email: " Clerk@Example.com" }) };
}

it("makes one first admin, however many links were printed", async () => {
  const { hub, visitor, db } = await testHub();
  const secrets = [await inviteFirstAdmin(hub), await inviteFirstAdmin(hub)].map(secretOf);
  await expect(createFirstAdmin(visitor, { ...CLERK, name: "A", secret: "guess" })).rejects.toMatchObject({
    code: "not_found",
  });
  const { won } = await race(
    secrets.map((secret, at) => createFirstAdmin(visitor, { ...CLERK, name: "A", email: `${at}@example.com`, secret })),
  );
  expect([won.length, await db.user.count(), await inviteFirstAdmin(hub)]).toEqual([1, 1, undefined]);
});

describe("a session", () => {
  it("follows a change of role at once, and ends for good when its user is disabled", async () => {
    const { hub, admin, visitor, id, session } = await withClerk();
    await changeUser(admin, { id, role: "auditor" });
    expect(await findSessionActor(hub, session)).toMatchObject({ role: "auditor" });
    await changeUser(admin, { id, disabled: true });
    await expect(signIn(visitor, CLERK)).rejects.toMatchObject({ code: "unauthenticated" });
    await changeUser(admin, { id, disabled: false });
    expect(await findSessionActor(hub, session)).toBeUndefined();
  });

  it("ends at sign-out and with age, and each sign-in is on record", async () => {
    const { hub, db, visitor, clock, session } = await withClerk();
    const other = await signIn(visitor, CLERK);
    await signOut(visitor, session);
    expect([await findSessionActor(hub, session), (await findSessionActor(hub, other)).name]).toEqual([
      undefined,
      CLERK.email,
    ]);
    clock.advance(SESSION_LENGTH);
    expect(await findSessionActor(hub, other)).toBeUndefined();
    expect(
      await db.event.count({ where: { action: "user.signed-in", actorName: CLERK.email, address: "127.0.0.1" } }),
    ).toBe(2);
  });

  it("ends when its user changes password, which needs the old one", async () => {
    const { hub, visitor, session } = await withClerk("auditor");
    const ctx = { ...hub, actor: await findSessionActor(hub, session) };
    await expect(changeOwnPassword(ctx, { current: "wrong", password: "a new password" })).rejects.toThrow(
      /not your current/,
    );
    await changeOwnPassword(ctx, { current: CLERK.password, password: "a new password" });
    expect(await findSessionActor(hub, session)).toBeUndefined();
    await signIn(visitor, { ...CLERK, password: "a new password" });
  });
});

describe("signing in", () => {
  it("answers an unknown user and a wrong password alike", async () => {
    const { visitor } = await withClerk();
    const { lost } = await race([
      signIn(visitor, { ...CLERK, password: "wrong" }),
      signIn(visitor, { ...CLERK, email: "no@example.com" }),
    ]);
    expect(lost.map((error) => error.message)).toEqual([lost[0].message, lost[0].message]);
  });

  it("allows five wrong tries, even in parallel, without locking the user out elsewhere", async () => {
    const { hub, visitor, clock } = await withClerk();
    const { lost } = await race(Array.from({ length: 40 }, () => signIn(visitor, { ...CLERK, password: "wrong" })));
    expect(lost.filter((error) => error.code === "unauthenticated")).toHaveLength(5);
    await expect(signIn(visitor, CLERK)).rejects.toThrow("Try again in 15 minutes");
    await signIn(asVisitor(hub, "127.0.0.2"), CLERK);
    clock.advance(15 * MINUTE);
    for (let right = 0; right < 7; right++) await signIn(visitor, CLERK);
  });

  it("limits the tries at one account from many addresses", async () => {
    const { hub } = await withClerk();
    const guess = (_, at) => signIn(asVisitor(hub, `127.0.1.${at}`), { ...CLERK, password: "wrong" });
    const { lost } = await race(Array.from({ length: 30 }, guess));
    expect(lost.filter((error) => error.code === "rate_limited")).toHaveLength(5);
  });
});

describe("an admin", () => {
  it("resets a user with a link that works once, and not for long", async () => {
    const { hub, admin, visitor, clock, id, session } = await withClerk();
    const choose = ({ link }) => choosePassword(visitor, { secret: secretOf(link), password: "chosen afresh" });
    const stale = await resetUser(admin, { id });
    expect(await findSessionActor(hub, session)).toBeUndefined();
    await expect(signIn(visitor, CLERK)).rejects.toMatchObject({ code: "unauthenticated" });
    clock.advance(3 * DAY);
    await expect(choose(stale)).rejects.toThrow(/used or has expired/);

    const fresh = await resetUser(admin, { id });
    await choose(fresh);
    await signIn(visitor, { ...CLERK, password: "chosen afresh" });
    await expect(choose(fresh)).rejects.toThrow(/used or has expired/);
  });

  it("cannot leave the installation without one", async () => {
    const { admin, id } = await withClerk("admin");
    const other = await addUser(admin, { ...CLERK, email: "other@example.com", name: "Other", role: "admin" });
    const { won, lost } = await race([
      changeUser(admin, { id, role: "desk" }),
      changeUser(admin, { id: other.id, disabled: true }),
    ]);
    expect([won.length, lost[0].message]).toEqual([1, expect.stringContaining("only admin")]);
  });

  it("makes tokens that are stored hashed, and revokes them", async () => {
    const { hub, db, admin, desk, auditor } = await testHub();
    const { id, token } = await addToken(admin, { name: "erp", role: "desk" });
    expect(await findTokenActor(hub, token)).toMatchObject({ role: "desk", name: "erp (token)" });
    expect(JSON.stringify(await db.apiToken.findMany())).not.toContain(token.slice(3, 20));
    expect(await listTokens(auditor)).toMatchObject([{ name: "erp", lastUsedAt: expect.any(Date) }]);
    await expect(addToken(desk, { name: "mine", role: "admin" })).rejects.toMatchObject({ code: "forbidden" });
    await revokeToken(admin, { id });
    expect(await findTokenActor(hub, token)).toBeUndefined();
  });
});
