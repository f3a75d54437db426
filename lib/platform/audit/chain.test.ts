import { expect, it } from "vitest";
import { withConnection } from "../database/connect";
import { transact } from "../database/transact";
import { testHub } from "../testing/test-hub";
import { CHAIN_BATCH } from "./chain";
import { getChainHead } from "./head";
import { listEvents } from "./list-events";
import { record } from "./record";
import { sealEvents } from "./seal-events";
import { verifyChain } from "./verify-chain";

const event = (summary) => ({ action: "test.done", subject: "test", summary, after: { é: [1.5, null, "日\n"] } });

const RAW_EVENT = "INTO event (id, at, actor_kind, actor_name, action, subject, summary)";
const slipIn = (id) => `INSERT ${RAW_EVENT} VALUES (${id}, now(), 'user', 'Ann', 'test.done', 'test', 'Slipped in')`;

async function rig() {
  const base = await testHub();
  const write = (count) =>
    transact(base.admin, (work) =>
      record(
        work,
        Array.from({ length: count }, (_, at) => event(`Did ${at}`)),
      ),
    );
  return { ...base, write, verify: (input) => verifyChain(base.auditor, input) };
}

it("seals in order of number however events commit, and passes over numbers that were rolled back", async () => {
  const { admin, auditor, desk, databaseUrl, write, verify } = await rig();
  expect(await verify()).toMatchObject({ intact: true, verified: 0, unsealed: 0 });
  await write(1);
  await withConnection(databaseUrl, async (slow) => {
    await slow.query(`BEGIN; ${slipIn("DEFAULT")}; ROLLBACK; BEGIN; ${slipIn("DEFAULT")}`);
    await write(1);
    await sealEvents(admin, 0);
    expect(await verify()).toMatchObject({ intact: true, verified: 0, unsealed: 2 });
    await Promise.all([sealEvents(admin, 60_000), slow.query("COMMIT")]);
  });
  expect(await verify()).toMatchObject({ intact: true, verified: 3, unsealed: 0 });

  await write(CHAIN_BATCH + 5);
  await Promise.all([sealEvents(admin), sealEvents(admin)]);
  await write(1);
  expect((await verify()).summary).toBe(
    "The audit log is intact: 2,008 sealed events are whole. 1 event is not yet sealed.",
  );
  expect((await listEvents(auditor, { event: "4" })).items.map(({ id }) => id)).toEqual(["4", "3", "1"]);
  await expect(verifyChain(desk)).rejects.toThrow("may not read the audit log");
});

it("names the first event that was altered, removed or slipped in behind its back", async () => {
  const { admin, auditor, hub, write, verify } = await rig();
  await write(3);
  await hub.pool.query("SELECT nextval('event_id_seq')");
  await write(3);
  await sealEvents(admin);
  const { head } = await getChainHead(auditor);
  expect(head).toMatch(/^7:[\da-f]{64}$/);

  for (const table of ["event", "seal"]) {
    for (const change of [`DELETE FROM ${table}`, `TRUNCATE ${table}`]) {
      await expect(hub.pool.query(change)).rejects.toThrow("cannot be changed");
    }
    await hub.pool.query(`ALTER TABLE ${table} DISABLE TRIGGER USER; CREATE TABLE true_${table} AS TABLE ${table}`);
  }
  await hub.pool.query("CREATE TABLE true_setting AS TABLE setting");
  async function tampered(sql, check = verify) {
    await hub.pool.query(sql);
    const { fault } = await check();
    for (const table of ["event", "seal", "setting"]) {
      await hub.pool.query(`DELETE FROM ${table}; INSERT INTO ${table} TABLE true_${table}`);
    }
    return fault && `${fault.kind} ${fault.eventId}`;
  }

  const changes = {
    at: "at + interval '1 millisecond'",
    actor_kind: "'user'",
    actor_id: "1",
    actor_name: "'Ann'",
    address: "NULL",
    action: "'test.undone'",
    subject: "'other'",
    file_id: "1",
    summary: "summary || ' '",
    before: "'null'",
    after: "after || '{\"more\": 1}'",
  };
  const { fields } = await hub.pool.query("TABLE event");
  expect(["id", ...Object.keys(changes)]).toEqual(fields.map(({ name }) => name));
  for (const [column, value] of Object.entries(changes)) {
    expect(await tampered(`UPDATE event SET ${column} = ${value} WHERE id IN (3, 6)`), column).toBe("altered 3");
  }

  const remove = (id) => `DELETE FROM event WHERE id = ${id}; DELETE FROM seal WHERE event_id = ${id}`;
  const cases = {
    "DELETE FROM event WHERE id = 1": "removed 1",
    "DELETE FROM event WHERE id = 7": "removed 7",
    "UPDATE event SET id = 4 WHERE id = 3": "removed 3",
    [remove(5)]: "cut 5",
    [remove(7)]: "cut 7",
    "DELETE FROM event; DELETE FROM seal": "cut 7",
    [slipIn(4)]: "inserted 4",
    [slipIn(-1)]: "inserted -1",
    [slipIn(900)]: "inserted 900",
    "SELECT 1": null,
  };
  for (const [sql, fault] of Object.entries(cases)) expect(await tampered(sql), sql).toBe(fault);

  // Later sealing must not make any of it good.
  const sealFirst = (input) => async () => (await write(1), await sealEvents(admin), verify(input));
  expect(await tampered(slipIn(4), sealFirst())).toBe("inserted 4");
  expect(await tampered(remove(7), sealFirst())).toBe("cut 7");

  const madeAnew = "UPDATE event SET summary = 'Nothing' WHERE id = 2; DELETE FROM seal; DELETE FROM setting";
  expect(await tampered(madeAnew, sealFirst())).toBe(null);
  expect(await tampered(madeAnew, sealFirst({ head }))).toBe("rewritten 7");
  expect(await tampered(`${remove(7)}; DELETE FROM setting`, sealFirst({ head }))).toBe("cut 7");
  expect(await verify({ head: `{"head": "${head.toUpperCase()}"}` })).toMatchObject({ intact: true, verified: 6 });
  await expect(verify({ head: head.slice(0, -1) })).rejects.toThrow("holds no head");
});
