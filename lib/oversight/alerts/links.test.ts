import { expect, it } from "vitest";
import { newPair } from "@/lib/formats/as2/testing/parties";
import { linkRig } from "@/lib/links/testing/rig";
import { ScriptedFtp } from "@/lib/links/testing/scripted-ftp";
import { actOnTransfers } from "@/lib/links/transfers/act-on-transfers";
import { currentCertificate } from "@/lib/listeners/identity/certificate";
import { renewCertificate } from "@/lib/listeners/identity/server-identity";
import { readStation } from "@/lib/partners/as2/station";
import { addPartner } from "@/lib/partners/save-partner";
import { testHub } from "@/lib/platform/testing/test-hub";
import { DAY } from "@/lib/platform/time";
import { watched } from "../testing/rig";
import { changeAlertRules } from "./rule-settings";

it("tells of a transfer that gave up until it is put right, and of a link that has stopped", async () => {
  const { link, post, run, last, check, deliver, webhook, desk } = watched(await linkRig());
  const [ftp, { calls }] = [await ScriptedFtp.start(), await webhook(["transfer.ended"])];
  await link(ftp.site, { options: { tries: 1 } });
  ftp.next("STOR", () => "552 The disk is full");
  await post("one");
  await run();
  const { id } = await last();
  const failure = { path: `/transfers/${id}`, detail: expect.stringContaining("The disk is full") };
  expect(await check()).toMatchObject([{ title: '1 transfer failed on the link "Mill" of MILL', ...failure }]);

  await actOnTransfers(desk, { action: "resume", ids: [id] });
  await run();
  await deliver();
  expect([await check(), calls.map(({ data }) => data.status)]).toEqual([[], ["failed", "done"]]);

  ftp.password = "changed";
  await post("two");
  await run();
  expect(await check()).toMatchObject([{ title: 'The link "Mill" of MILL has stopped', remedy: "Open the link" }]);
});

it("writes to a trigger file's emptymail and failmail, and never of its password", async () => {
  const { link, post, run, deliver, mailServer } = watched(await linkRig());
  const [ftp, { mails }] = [await ScriptedFtp.start(), await mailServer()];
  await link(ftp.site, { push: false, triggers: true });
  const site = "site failmail=fail@example.com, emptymail=empty@example.com";
  for (const password of [ftp.password, "wrong-word"]) {
    await post(`USER partner/${password}\n${site}\nmget *\n`, "pull.txt", { name: "FTPPULL" });
    await run();
  }
  await deliver();
  expect(mails.map(({ to, subject }) => [to, subject])).toEqual([
    ["empty@example.com", "Postroom: the pull from MILL found no files"],
    ["fail@example.com", "Postroom: the pull from MILL met a problem"],
  ]);
  expect(mails[1].text).toMatch(/SHOP asked for[^]*530/);
  expect(JSON.stringify(mails)).not.toMatch(/wrong-word|s3cret-word/);
});

it("warns of a partner's AS2 certificate and of the FTPS one before they expire", async () => {
  const { check, hub, admin, clock } = watched(await testHub());
  const { certificate } = await newPair("Shop 1", 1);
  await addPartner(admin, {
    name: "Shop",
    mailboxes: [{ code: "SHOP", as2: { id: "S", certificate: `${certificate}` } }],
  });
  await currentCertificate(hub);
  clock.advance(320 * DAY);
  expect(await check()).toEqual([]);
  await changeAlertRules(admin, { rules: { as2Certificate: { threshold: 60 } } });
  expect(await readStation(hub)).toMatchObject({ warnDays: 60 });
  expect(await check()).toMatchObject([
    { title: expect.stringMatching(/^The AS2 certificate of SHOP expires on 2 Mar 2027/) },
  ]);

  clock.advance(3310 * DAY);
  expect(await check({ rule: "tlsCertificate" })).toMatchObject([{ title: expect.stringContaining("expires on") }]);
  await renewCertificate(admin);
  expect(await check({ rule: "tlsCertificate" })).toEqual([]);
});
