import { expect, it } from "vitest";
import { issueBill } from "./billing/issue-bill";
import { rejectCancelOther } from "./desk/cancel-others";
import { readStoredFile } from "./files/stored";
import { endGatewayOrder } from "./gateway/act-on-orders";
import { importCodes } from "./lists/code-lists";
import { setSentCode } from "./settings";
import { cpsRig, LINK } from "./testing/rig";

const INDUSTRY = `Code,Meaning,List
61,Address fails,Order rejections
7,Bad file,File rejections
9130,Mis-sold,Cancel Other reasons
3,Disputed,Cancel Other answers`;

async function rigSending(list, codes, sentAs, options) {
  const rig = await cpsRig(options);
  await importCodes(rig.admin, { content: INDUSTRY, commit: true });
  for (const code of codes) await setSentCode(rig.admin, { list, code, sentAs });
  return rig;
}

it("sends and bills the industry's code once for two local reasons, until the choice is undone", async () => {
  const rig = await rigSending("order", [8106, 8112], 61);
  await rig.rules({ setupLeadDays: 5 });
  const order = await rig.order(41, { postcode: "YO99 9AA" });
  expect([order.errorCodes, (await rig.atGateway(order)).errorCodes]).toEqual([[61], [61]]);

  await setSentCode(rig.admin, { list: "order", code: 8112, sentAs: "" });
  expect((await rig.order(42, { postcode: "YO99 9AA" })).errorCodes).toEqual([61, 8112]);
  const { fileId } = await issueBill(rig.desk, { ...LINK, to: "2026-03-02" });
  const bill = Buffer.from((await readStoredFile(rig.hub, fileId)).bytes).toString();
  expect(bill.split("\r\n")[1]).toContain('"61-Address fails"');
});

it("sends the industry's code in a CPSF", async () => {
  const rig = await rigSending("file", [8011], 7, { remote: ["DESK"] });
  const bytes = `${"027420000010000018R".padEnd(91)}\n`;
  await rig.upload("DESK", "GATE", { name: "U000001R.742", bytes });
  const [{ header }] = await rig.delivered("DESK", "F");
  expect(header.value.errorCodes).toContain(7);
  expect(header.value.errorCodes).not.toContain(8011);
});

it("sends the industry's codes in a Cancel Other and in its answer", async () => {
  const rig = await rigSending("cancel-other", [8202], 9130);
  await setSentCode(rig.admin, { list: "cancel-other-answer", code: 8303, sentAs: 3 });
  const { id } = await rig.atGateway(await rig.order(1));
  await endGatewayOrder(rig.desk, { id, how: "cancel-other", reason: 8202 });
  await rig.run();
  const cancelOther = await rig.db.cpsCancelOther.findFirst();
  expect(cancelOther.reasons).toEqual([9130]);
  await rejectCancelOther(rig.desk, { id: cancelOther.id, reason: 8303 });
  expect(await rig.records("GATE", "A")).toMatchObject([{ errorCodes: [3] }]);
});

it("lets only an admin choose, and only an industry code of the same list for a local one", async () => {
  const rig = await rigSending("order", [], 61);
  const choice = { list: "order", code: 8112, sentAs: 61 };
  await expect(setSentCode(rig.desk, choice)).rejects.toMatchObject({ code: "forbidden" });
  await expect(setSentCode(rig.admin, { ...choice, code: 29 })).rejects.toThrow(/not a local code/);
  for (const sentAs of [9130, 8100]) {
    await expect(setSentCode(rig.admin, { ...choice, sentAs })).rejects.toThrow(/not among the industry's/);
  }
});
