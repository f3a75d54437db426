import { TOTP } from "otpauth";
import { expect, it } from "vitest";
import { race, testHub } from "../../testing/test-hub";
import { MINUTE } from "../../time";
import { choosePassword } from "../invitations";
import { CODE_NEEDED } from "../schemas";
import { findSessionActor, signIn } from "../sessions";
import { changeTwoStepRule } from "../sign-on-rules";
import { addUser, listUsers, resetUser } from "../users";
import { beginTwoStep, confirmTwoStep } from "./enrol";
import { readOwnSignIn, renewRecoveryCodes, resetTwoStep, stopTwoStep } from "./manage";

const CLERK = { email: "clerk@example.com", password: "a long password" };
const current = CLERK.password;

async function enrolling() {
  const base = await testHub();
  const { hub, admin, visitor, clock } = base;
  const { id } = await addUser(admin, { ...CLERK, name: "Clerk", role: "admin" });
  const session = await signIn(visitor, CLERK);
  const own = async (which = session) => ({ ...hub, actor: await findSessionActor(hub, which) });
  const { secret } = await beginTwoStep(await own());
  const code = (steps = 0) => new TOTP({ secret }).generate({ timestamp: clock.now().getTime() + steps * 30_000 });
  return { ...base, id, session, own, secret, code, enter: (code) => signIn(visitor, { ...CLERK, code }) };
}

it("starts with a confirmed code, then takes each code once and few wrong ones", async () => {
  const { db, clock, session, own, secret, code, enter } = await enrolling();
  const earlier = await enter();
  await expect(confirmTwoStep(await own(), { current, code: code(5) })).rejects.toThrow("code is wrong");
  await expect(confirmTwoStep(await own(), { current: "wrong", code: code() })).rejects.toThrow("not your current");
  const { codes } = await confirmTwoStep(await own(), { current, code: code() }, session);
  expect((await own(earlier)).actor).toBeUndefined();
  await expect(beginTwoStep(await own())).rejects.toThrow("already on");
  expect(JSON.stringify(await db.authenticator.findMany())).not.toMatch(new RegExp(`${secret}|${codes[0]}`, "i"));

  await expect(enter()).rejects.toThrow(CODE_NEEDED);
  await expect(enter(code())).rejects.toThrow("has been used");
  clock.advance(15 * MINUTE);
  await enter(code(-1).replace(/.../, "$& "));
  expect((await race([enter(code()), enter(code())])).won).toHaveLength(1);
  const fromPaper = codes[0].toLowerCase().replaceAll("-", " ").replaceAll("o", "0");
  expect((await race([enter(codes[0]), enter(fromPaper)])).won).toHaveLength(1);
  expect(await readOwnSignIn(await own())).toMatchObject({ twoStep: true, recoveryCodesLeft: 9 });

  clock.advance(15 * MINUTE);
  const fresh = await renewRecoveryCodes(await own(), { current, code: codes[1].toLowerCase().replaceAll("-", "") });
  for (const wrong of [codes[2], code(2), code(-2), "x", "12345"]) await expect(enter(wrong)).rejects.toThrow("wrong");
  await expect(enter(code())).rejects.toThrow("Too many wrong codes. Try again in 15 minutes.");
  clock.advance(15 * MINUTE);
  await stopTwoStep(await own(), { current, code: fresh.codes[0] });
  await enter();
});

it("when required, is all that a user can do, and a reset link is no way round it", async () => {
  const { admin, desk, visitor, id, session, own, code, enter } = await enrolling();
  await changeTwoStepRule(admin, { requireTwoStep: true });
  await expect(listUsers(await own())).rejects.toMatchObject({ code: "unauthenticated" });
  await expect(beginTwoStep(visitor)).rejects.toMatchObject({ code: "unauthenticated" });
  await confirmTwoStep(await own(), { current, code: code() }, session);
  expect(await listUsers(await own())).toMatchObject([{ twoStep: true }]);
  await expect(resetTwoStep(await own(), { id })).rejects.toThrow("your account page");
  await expect(resetTwoStep(desk, { id })).rejects.toMatchObject({ code: "forbidden" });

  const { link } = await resetUser(admin, { id });
  await choosePassword(visitor, { secret: link.split("/").at(-1), password: CLERK.password });
  await expect(enter()).rejects.toThrow(CODE_NEEDED);
  const withCode = await enter(code(1));

  await resetTwoStep(admin, { id });
  expect((await own(withCode)).actor).toBeUndefined();
  expect((await own(await enter())).actor).toMatchObject({ id, role: null });
});
