import { createHash } from "node:crypto";
import fs from "node:fs";
import { expect, it } from "vitest";
import { countByStage } from "@/lib/cps/desk/list-orders";
import { privateHostKeys } from "@/lib/listeners/identity/host-keys";
import { sendFile } from "@/lib/mail/intake/send-file";
import { collect, readContent } from "@/lib/mail/store/read-content";
import { readOverview } from "@/lib/oversight/overview";
import { search } from "@/lib/oversight/search/search";
import { listOrders } from "@/lib/trade/orders/list-orders";
import { verifyChain } from "../audit/verify-chain";
import { readMigrations } from "../database/migrate";
import { testHub } from "../testing/test-hub";
import { restoreBackup } from "./restore-backup";

/** Each is `postroom backup` of a release's demo. Its keys open nothing else. Add one for each release, and change none. */
const FOLDER = "lib/platform/backup/testing";

const COUNTED = {
  partner: "partner",
  file: "file",
  entry: "entry",
  event: "event",
  cps_order: "cpsOrder",
  trade_order: "tradeOrder",
  link: "link",
};

it.each(fs.readdirSync(FOLDER))("opens %s whole", async (name) => {
  const { hub, db, databaseUrl, admin, clock } = await testHub();
  const target = { databaseUrl, config: hub.config, migrations: readMigrations("prisma/migrations"), now: clock.now() };
  const { tables, madeAt } = await restoreBackup(target, `${FOLDER}/${name}`);
  clock.set(new Date(madeAt));

  for (const [table, model] of Object.entries(COUNTED)) {
    const { rows } = tables.find((each) => each.name === table);
    expect([table, rows > 0, await db[model].count()]).toEqual([table, true, rows]);
  }
  for (const { id, contentId, size, sha256 } of await db.file.findMany()) {
    const bytes = await collect(readContent(hub, contentId, { start: 0, end: Number(size) }));
    expect(createHash("sha256").update(bytes).digest("hex"), `file ${id}`).toBe(sha256);
  }
  expect(await verifyChain(admin)).toMatchObject({ intact: true, verified: expect.toSatisfy((count) => count > 1000) });
  expect(await privateHostKeys(hub)).toContainEqual(expect.stringContaining("PRIVATE KEY"));

  const [order] = (await listOrders(admin, {})).items;
  expect((await search(admin, { q: order.number })).items).toContainEqual(
    expect.objectContaining({ kind: "order", id: order.id }),
  );
  expect((await countByStage(admin)).switched).toBeGreaterThan(0);
  expect((await readOverview(admin)).holds.length).toBeGreaterThan(0);
  const sent = await sendFile(admin, {
    mailbox: "HARBOUR",
    to: "LARKFIELD",
    channel: "api",
    bytes: [Buffer.from("New")],
  });
  expect(sent.entries).toHaveLength(1);
});
