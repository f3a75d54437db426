import { expect, it } from "vitest";
import { cli, cpsRig, LINK } from "../testing/rig";
import { importOrders } from "./import-orders";

it("does not order again a renumber that switched before its sheet was mended", async () => {
  const rig = await cpsRig({ remote: ["GATE"] });
  const send = (second) => {
    const content = `Type,CLI,Option,Notification number\nRenumber,${cli(1)},D,71\nRenumber,${second},D,72`;
    return importOrders(rig.desk, { ...LINK, content, commit: true, send: true });
  };
  await send("unknown");
  await rig.statuses([await rig.db.cpsOrder.findFirst(), "4"]);
  const { rows } = await send(cli(2));
  expect(rows[0].findings).toMatchObject([{ severity: "error", message: expect.stringContaining("P0000001") }]);
  expect((await rig.records("GATE", "R")).map((record) => record.cli)).toEqual([cli(1), cli(2)]);
});
