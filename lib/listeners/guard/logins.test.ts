import { expect, it } from "vitest";
import { resetMailboxPassword } from "@/lib/partners/adjust-partner";
import { DAY } from "@/lib/platform/time";
import { getConnection } from "../operator/connections";
import { call, tryLogin } from "../testing/callers";
import { listeningNetwork, listenOn, PASSWORD } from "../testing/listening";
import { listLockouts, unlockMailbox } from "./lockouts";
import { changeAccess } from "./mailbox-access";
import { changeRules } from "./rules";

const OUTSIDE = { address: "203.0.113.9" };
const times = (count, act) => Promise.all(Array.from({ length: count }, act));

it("answers a wrong password and an unknown name alike, through three tries and a lock across processes", async () => {
  const network = await listeningNetwork([]);
  const { board, admin, desk, clock } = network;
  const second = (await listenOn(network)).board;
  const heard = {};
  for (const name of ["shop", "nobody"]) {
    heard[name] = [];
    for (const each of [board, second, board, second]) {
      const { door, signal } = await call(each);
      while (!signal.aborted) {
        await door.logIn(name, { password: "a guess" }).catch(({ message }) => heard[name].push(message));
        door.hangUpIfSpent();
      }
      expect(signal.reason.why).toBe("tries");
    }
  }
  expect(heard.shop).toEqual(heard.nobody);
  expect(heard.shop.map((message) => message.includes("locked"))).toEqual([...Array(9).fill(false), true, true, true]);
  expect(await tryLogin(board, "SHOP", PASSWORD)).toBe("locked");
  expect(await listLockouts(desk)).toMatchObject([{ mailbox: "SHOP", address: "127.0.0.1" }]);

  await expect(unlockMailbox(desk, { mailbox: "SHOP" })).rejects.toThrow("may not");
  await unlockMailbox(admin, { mailbox: "SHOP" });
  await times(8, () => tryLogin(board, "SHOP", "a guess"));
  expect(await tryLogin(second, "SHOP", PASSWORD)).toBe("in");

  // The success ended that run, and of guesses made at once only nine are answered.
  const answers = await times(14, () => tryLogin(board, "SHOP", "a guess"));
  expect(answers.filter((fault) => fault === "wrong")).toHaveLength(9);
  clock.advance(1);
  const renewed = await resetMailboxPassword(admin, { mailbox: "SHOP" });
  expect([await tryLogin(board, "SHOP", renewed), await listLockouts(desk)]).toEqual(["in", []]);

  const stranger = await call(board);
  await expect(stranger.door.logIn("hunter22", { password: "hunter22" })).rejects.toThrow("is wrong");
  await stranger.close();
  expect(JSON.stringify(await getConnection(desk, { id: stranger.id }))).not.toMatch(/hunter22/i);
});

it("expires a password, and changes it only to a good new one", async () => {
  const { board, admin, clock } = await listeningNetwork([], { MILL: { password: "with/a/slash" } });
  await changeRules(admin, { passwordDays: 30 });
  await changeAccess(admin, { mailbox: "DEPOT", passwordDays: 0 });
  expect(await tryLogin(board, "MILL", "with/a/slash")).toBe("in");
  clock.advance(30 * DAY);
  const steps = [
    ["DEPOT", PASSWORD, "in"],
    ["MILL", "with/a/slash", "expired"],
    ["MILL", "with/a/slash/short", "new-password"],
    ["MILL", "with/a/slash/with/a/slash", "new-password"],
    ["MILL", "not the old one/a new password", "wrong"],
    ["MILL", "with/a/slash/a new password", "in"],
    ["MILL", "with/a/slash", "wrong"],
    ["MILL", "A NEW PASSWORD", "wrong"],
    ["MILL", "a new password", "in"],
  ];
  for (const [name, typed, outcome] of steps) expect(await tryLogin(board, name, typed), typed).toBe(outcome);
});

it("keeps to the encryption rule and to a mailbox's ranges", async () => {
  const { board, admin } = await listeningNetwork([]);
  await changeAccess(admin, { mailbox: "MILL", encryption: "optional", allow: "203.0.113.0/24", deny: "203.0.113.66" });
  await changeAccess(admin, { mailbox: "DEPOT", encryption: "required" });
  const cases = [
    ["SHOP", { address: "::1" }, "in"],
    ["SHOP", OUTSIDE, "unencrypted"],
    ["NOBODY", OUTSIDE, "unencrypted"],
    ["SHOP", { ...OUTSIDE, encrypted: true }, "in"],
    ["DEPOT", {}, "unencrypted"],
    ["MILL", { address: "::ffff:203.0.113.9" }, "in"],
    ["MILL", { address: "::ffff:203.0.113.66" }, "wrong"],
    ["MILL", {}, "wrong"],
  ];
  for (const [name, from, outcome] of cases) {
    expect(await tryLogin(board, name, PASSWORD, from), `${name} ${from.address}`).toBe(outcome);
  }
  await times(9, () => tryLogin(board, "MILL", "a guess"));
  expect(await tryLogin(board, "MILL", PASSWORD, OUTSIDE)).toBe("in");
  await changeRules(admin, { encryption: "never" });
  expect(await tryLogin(board, "SHOP", PASSWORD, OUTSIDE)).toBe("in");
});

it("gives a mailbox one terminal, freed when the line drops or its process dies", async () => {
  const { board, db, clock, partners } = await listeningNetwork([]);
  const terminal = { listener: "terminal" };
  const first = await call(board, terminal);
  const { session } = await first.door.logIn("SHOP", { password: PASSWORD });
  expect(await tryLogin(board, "SHOP", `${PASSWORD}/a new password`, terminal)).toBe("busy");
  expect(await tryLogin(board, "SHOP", PASSWORD)).toBe("in");
  await first.close();
  expect([session.mailbox.partnerId, await tryLogin(board, "SHOP", PASSWORD, terminal)]).toEqual([
    partners.SHOP.id,
    "in",
  ]);

  const left = { ...terminal, address: "::1", owner: "dead", encrypted: false, startedAt: clock.now() };
  const { id } = await db.connection.create({ data: { ...left, terminalOf: session.mailbox.id } });
  expect(await tryLogin(board, "SHOP", PASSWORD, terminal)).toBe("in");
  expect(await db.connection.findUnique({ where: { id } })).toMatchObject({ ending: "Its server process stopped." });
});
