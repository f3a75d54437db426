import { randomInt } from "node:crypto";
import { CPS_FOLDERS } from "@/lib/mail/conventions/cps-folders";
import { UNIFORM_FOLDERS, UNIFORM_TEMPORARY } from "@/lib/mail/conventions/uniform";
import type { Context } from "@/lib/platform/context";
import type { LinkSite } from "@/lib/platform/generated/client";
import type { TestedSite } from "../carrier";
import { Fault } from "../faults";
import type { LoadedLink } from "../load-link";
import { type Caller, connectSite, siteLabel } from "../transports/connect-site";
import { pathOf } from "../transports/transport";

/** The probe has only names that mean "still being written", so the partner's system never takes it. */
async function probeOf({ ctx, link }: Caller): Promise<{ folder: string; name(digits: number): string }> {
  const { naming, pushFolder, temporarySuffix, cpsFolders, uniformPull } = link.options;
  if (naming === "template")
    return { folder: pushFolder, name: (digits) => `postroom-test-${digits}${temporarySuffix}` };
  if (naming === "editeur") return { folder: pushFolder, name: (digits) => `TS${digits}.XZZ` };
  if (naming === "uniform") {
    const folder = UNIFORM_FOLDERS[link.pull && uniformPull === "order" ? "acknowledgement" : "order"];
    return { folder, name: (digits) => `test_edi_${digits}${UNIFORM_TEMPORARY}` };
  }
  const partner = await ctx.db.cpsOperator.findUnique({ where: { mailbox: link.mailbox.code } });
  const [folder] = CPS_FOLDERS[partner?.role ?? "accessOperator"];
  return { folder: cpsFolders[folder] ?? folder, name: (digits) => `A${digits}${folder.at(-1)}.000` };
}

async function testSite(caller: Caller, site: LinkSite): Promise<void> {
  const { link, log } = caller;
  if (link.kind !== "folder" && site.user === "") {
    throw new Fault("lasting", "This site has no login of its own to test with: each trigger file brings one.");
  }
  const { transport } = await connectSite(caller, site);
  try {
    const { folder, name } = await probeOf(caller);
    const { naming, pullFolder } = link.options;
    const pulledFrom = naming === "template" || naming === "editeur" ? pullFolder : "";
    const listed = new Set([...(link.push ? [folder] : []), ...(link.pull || !link.push ? [pulledFrom] : [])]);
    await log.step("List", async () => {
      for (const each of listed) await transport.list(each);
    });
    if (!link.push) return;
    const digits = randomInt(100_000, 999_999);
    const [first, second] = [pathOf(folder, name(digits)), pathOf(folder, name(digits + 1))];
    await log.step("Write", () => transport.write(first, 0, [Buffer.from("A test of the connection.\r\n")]));
    // A partner that allows no deleting can still be pushed to.
    const tidy = (path: string): Promise<void> => transport.remove(path).catch(() => log.note(`${path} is left there`));
    await log
      .step("Rename", () => transport.rename(first, second))
      .then(
        () => tidy(second),
        (error: unknown) => tidy(first).then(() => Promise.reject(error)),
      );
  } finally {
    transport.close();
  }
}

export function siteTests(ctx: Context, link: LoadedLink): TestedSite[] {
  return link.sites.map((site) => ({
    label: siteLabel(site).replace(/^./, (first) => first.toUpperCase()),
    test: (log, signal) => testSite({ ctx, link, log, signal }, site),
  }));
}
