import { makeCertificate } from "@/lib/partners/as2/make-certificate";
import { changeAs2Settings } from "@/lib/partners/as2/partner-settings";
import { DAY, later } from "@/lib/platform/time";
import { PRAIRIE } from "./companies";
import type { Script } from "./script";

/** One retailer on AS2, whose certificate has three weeks left. */
export function planAs2History(script: Script): void {
  script.at(later(script.now, -DAY), async (ctx) => {
    const issued = later(script.now, -344 * DAY);
    const { certificate } = await makeCertificate({ name: PRAIRIE.name, years: 1, bits: 2048 }, issued);
    const settings = { id: "PRAIRIELANTERN", certificate: certificate.toString(), compress: "before" } as const;
    await changeAs2Settings(ctx, { mailbox: PRAIRIE.mailbox, ...settings });
  });
}
