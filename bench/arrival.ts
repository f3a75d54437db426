// The time from the start of an upload by the API to its row in a queue page that is open in Chromium.
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Page } from "@playwright/test";
import { browserOptions } from "@/e2e/support/browser";
import { percentile } from "./support/percentile";
import { order, type Rig, secondsFor, withRig } from "./support/rig";
import { signIn } from "./support/sign-in";

const [WARM_UP, UPLOADS] = [3, 20];

/** A page reads itself again only so often, so a file that follows hard on another waits longer. */
const PAUSES_MS = { "After a quiet spell": 2500, "Straight after the one before": 0 };

let control = 7_000_000;

async function timeUpload({ api }: Rig, page: Page): Promise<number> {
  const body = order(++control, 45);
  const showing = `document.querySelector("tbody")?.textContent.includes("${control}")`;
  const seconds = await secondsFor(() =>
    Promise.all([api("/mailboxes/SHOP/send", { method: "POST", body }), page.waitForFunction(showing)]),
  );
  return Math.round(seconds * 1000);
}

await withRig(async (rig) => {
  const browser = await chromium.launch(await browserOptions());
  try {
    const page = await browser.newPage({ extraHTTPHeaders: { cookie: await signIn(rig.hub) }, bypassCSP: true });
    await page.goto(`${rig.hub.url}/mailboxes/MILL`);
    for (let upload = 0; upload < WARM_UP; upload++) await timeUpload(rig, page);
    console.log(`From the start of an upload to its row in an open browser, over ${UPLOADS} uploads`);
    for (const [name, pause] of Object.entries(PAUSES_MS)) {
      const times: number[] = [];
      while (times.length < UPLOADS) times.push(await sleep(pause).then(() => timeUpload(rig, page)));
      console.log(`  ${name}: the median ${percentile(times, 0.5)} ms, the worst ${percentile(times, 1)} ms`);
    }
  } finally {
    await browser.close();
  }
});
