import { readEntity } from "@/lib/formats/as2/mime";
import { requireAs2Partner } from "@/lib/partners/as2/load-partner";
import type { Context } from "@/lib/platform/context";
import { DAY, later, MINUTE } from "@/lib/platform/time";
import { asFault, Fault } from "../faults";
import { StepLog } from "../step-log";
import type { Call } from "../transports/transport";
import { post, statusFault } from "./post";

const GIVE_UP_AFTER = DAY;

/** A server that no authority vouches for is trusted if one of the mailbox's links has pinned it. */
function callTo({ db }: Context, url: URL, mailboxId: number): Call {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    host,
    port: Number(url.port) || (url.protocol === "https:" ? 443 : 80),
    folder: url.pathname + url.search,
    user: "",
    timeout: MINUTE,
    log: new StepLog(),
    signal: AbortSignal.timeout(2 * MINUTE),
    async verify({ fingerprint: pin, vouched }) {
      if (vouched || (await db.linkSite.count({ where: { host, pin, link: { mailboxId } } })) > 0) return;
      throw new Fault(
        "lasting",
        `No trusted authority vouches for the TLS certificate of ${host}, and no link has pinned it.`,
      );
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
    fault = statusFault(await post(callTo(ctx, url, mailboxId), { entity, https: url.protocol === "https:" }));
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
