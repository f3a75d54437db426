import { setTimeout as sleep } from "node:timers/promises";
import { saveMessage } from "@/lib/mail/as2/save-message";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import type { LinkSite } from "@/lib/platform/generated/client";
import type { TestedSite } from "../carrier";
import { Fault } from "../faults";
import type { LoadedLink } from "../load-link";
import { type Caller, siteLabel } from "../transports/connect-site";
import { prepareMessage } from "./prepare";
import { markFailed, postMessage, sendMessage } from "./send-message";

const LOOK_EVERY_MS = 200;
const TEST_FILE = {
  bytes: Buffer.from("This is a test of the AS2 connection. It holds no business data, and can be discarded.\r\n"),
  type: "text/plain",
  filename: "as2-test.txt",
};

/** The receipt may come to any process, so it is the database that is watched. */
async function awaitReceipt(caller: Caller, id: number): Promise<void> {
  const seconds = caller.link.options.timeoutSeconds;
  for (let waited = 0; ; waited += LOOK_EVERY_MS) {
    const { state, note } = await caller.ctx.db.as2Message.findUniqueOrThrow({
      where: { id },
      select: { state: true, note: true },
    });
    if (state === "confirmed") return caller.log.note("The receipt came, and its digest matches");
    if (note || waited >= seconds * 1000) {
      const late = `No receipt came within ${seconds} seconds. Check that the partner can reach the hub's AS2 address.`;
      const fault = new Fault("lasting", note ?? late);
      await markFailed(caller, id, fault);
      throw fault;
    }
    await sleep(LOOK_EVERY_MS);
  }
}

async function sendTest(caller: Caller, site: LinkSite): Promise<void> {
  const { ctx, log } = caller;
  const prepared = await log.step("Prepare", () => prepareMessage(caller, TEST_FILE, {}));
  const id = await transact(ctx, (work) => saveMessage(work, prepared.row));
  const confirmed = await sendMessage(caller, id, prepared, () => postMessage(caller, site, prepared));
  if (!confirmed) await log.step("Wait for the receipt", () => awaitReceipt(caller, id));
}

/** AS2 has no dry run: the partner gets a small text file, wrapped as a real one would be. */
export function messageTests(ctx: Context, link: LoadedLink): TestedSite[] {
  return link.sites.map((site) => ({
    label: siteLabel(site).replace(/^./, (first) => first.toUpperCase()),
    test: (log, signal) => sendTest({ ctx, link, log, signal }, site),
  }));
}
