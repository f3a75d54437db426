import { expect, test } from "vitest";
import { listLinks } from "@/lib/links/read-links";
import { queueAndRun } from "@/lib/links/testing/rig";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { sftpProtocols } from "@/lib/listeners/sftp/protocols";
import { listenOn } from "@/lib/listeners/testing/listening";
import { listEntries } from "@/lib/mail/queues/list-entries";
import { addPartner } from "@/lib/partners/save-partner";
import { testHub } from "@/lib/platform/testing/test-hub";
import { planLinkHistory } from "./link-history";
import { Script } from "./script";

test("the demo's links wait for Postroom's own listeners, and then one works and one is refused", async () => {
  const base = await testHub();
  const { admin, hub, db, clock } = base;
  await addPartner(admin, { name: "Thistledown DIY", mailboxes: [{ code: "THISTLE" }] });
  const script = new Script(clock.now());
  planLinkHistory(script);
  for (const step of script.inOrder()) {
    clock.set(step.at);
    await step.run(admin);
  }
  clock.set(script.now);
  await queueAndRun(hub);
  const tried = await db.transfer.findMany({ where: { tries: 1 } });
  expect(tried.map(({ note }) => note)).toEqual(
    Array(3).fill(expect.stringMatching(/own S?FTP listener is not running/)),
  );

  await listenOn(base, ftpProtocols, sftpProtocols);
  clock.advance(5000);
  await queueAndRun(hub);
  expect((await listLinks(admin, {})).items).toMatchObject([
    { standing: "stopped", stopped: expect.stringContaining("530") },
    { standing: "working", waiting: 0, failed: 0 },
  ]);
  const pending = async (mailbox) => (await listEntries(admin, { mailbox })).items.length;
  expect([await pending("SEDGEMOOR-OFFICE"), await pending("THISTLE"), await pending("SEDGEMOOR-SFTP")]).toEqual([
    3, 1, 0,
  ]);
});
