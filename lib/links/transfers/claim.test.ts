import { expect, test } from "vitest";
import { asSystem } from "@/lib/platform/context";
import { pullNow } from "../pull/request-pull";
import { linkRig } from "../testing/rig";
import { ScriptedFtp } from "../testing/scripted-ftp";
import { claimTransfer } from "./claim";
import { freeOrphans } from "./tidy";

test("a worker that was taken for dead does not claim again a transfer that it is still running", async () => {
  const [rig, ftp] = [await linkRig(), await ScriptedFtp.start()];
  const ctx = asSystem(rig.hub);
  await pullNow(rig.admin, await rig.link(ftp.site, { push: false, pull: true }));
  const { id } = (await claimTransfer(ctx, "first", [])).transfer;
  await freeOrphans(ctx, "second", []);
  expect(await claimTransfer(ctx, "first", [id])).toBeUndefined();
  expect((await claimTransfer(ctx, "first", [])).transfer.id).toBe(id);
});
