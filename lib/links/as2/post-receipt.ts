import { readEntity } from "@/lib/formats/as2/mime";
import { requireAs2Partner } from "@/lib/partners/as2/load-partner";
import type { Context } from "@/lib/platform/context";
import { DAY, later, MINUTE } from "@/lib/platform/time";
import { unseal } from "@/lib/platform/vault";
import { asFault, Fault } from "../faults";
import { AUTHORITY } from "../schemas";
import { StepLog } from "../step-log";
import type { Call } from "../transports/transport";
import { post, statusFault } from "./post";

const GIVE_UP_AFTER = DAY;

/** If the mailbox has an AS2 link to the same server, that link's login and pinned certificate apply. */
async function callTo(ctx: Context, url: URL, mailboxId: number): Promise<Call> {
  const [host, https] = [url.hostname.replace(/^\[|\]$/g, ""), url.protocol === "https:"];
  const port = Number(url.port) || (https ? 443 : 80);
  const site = await ctx.db.linkSite.findFirst({
    where: { host, port, link: { mailboxId, kind: https ? "as2-https" : "as2" } },
  });
  return {
    host,
    port,
    folder: url.pathname + url.search,
    user: site?.user ?? "",
    password: site?.password ? unseal(ctx, site.password) : undefined,
    timeout: MINUTE,
    log: new StepLog(),
    signal: AbortSignal.timeout(2 * MINUTE),
    async verify({ fingerprint, vouched }) {
      if (site?.pin && site.pin !== AUTHORITY ? site.pin === fingerprint : vouched) return;
      const remedy = "An authority must vouch for it, or the mailbox's link to the same server must have it pinned.";
      throw new Fault("lasting", `The TLS certificate of ${host} is not trusted. ${remedy}`);
    },
  };
}

/** Posts an asynchronous receipt to the address on file. For a day a fault fails the job, which is then tried again. */
export async function postReceipt(ctx: Context, { id }: { id: number }): Promise<void> {
  const message = await ctx.db.as2Message.findUnique({ where: { id } });
  if (!message?.receipt || message.receiptAt) return;
  let fault: Fault | undefined;
  try {
    const { options, mailboxId } = await requireAs2Partner(ctx.db, message.mailbox);
    const url = URL.parse(options.receiptUrl);
    if (!url) throw new Fault("lasting", `${message.mailbox} no longer has an address for receipts on file.`);
    const entity = readEntity(Buffer.from(message.receipt));
    fault = statusFault(await post(await callTo(ctx, url, mailboxId), { entity, https: url.protocol === "https:" }));
  } catch (error) {
    fault = asFault(error, ctx.log);
  }
  const now = ctx.clock.now();
  await ctx.db.as2Message.updateMany({
    where: { id },
    data: { receiptAt: fault ? null : now, receiptFault: fault?.message ?? null },
  });
  ctx.live.announce();
  if (fault && now < later(message.createdAt, GIVE_UP_AFTER)) throw fault;
}
