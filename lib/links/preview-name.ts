import type { z } from "zod";
import type { Cargo } from "@/lib/mail/conventions/cargo";
import { loadCargo } from "@/lib/mail/conventions/load-cargo";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { readSettings } from "@/lib/platform/settings/settings";
import { wallClock } from "@/lib/platform/time";
import type { LinkOptions } from "./options";
import { place } from "./push/pack";
import { namePreview } from "./schemas";
import { pathOf } from "./transports/transport";

const EXAMPLES = { template: "orders.edi", editeur: "orders.edi", uniform: "a100_edi_7.txt", cps: "U000123R.742" };

export interface NamePreview {
  /** The entry that it was tried on. Null for an example. */
  entry: number | null;
  filename: string;
  temporary?: string;
  final?: string;
  problem?: string;
}

async function example(ctx: Context, destination: string, naming: LinkOptions["naming"]): Promise<Cargo> {
  const labels = {
    number: 1042,
    filename: EXAMPLES[naming],
    name: "ORDERS",
    reference: "7",
    source: "SENDER",
    destination,
  };
  const arrived = wallClock(ctx.clock.now(), (await readSettings(ctx)).timeZone);
  return { ...labels, arrived, format: "edifact", messageTypes: ["ORDERS"], notice: false, head: new Uint8Array() };
}

/** The names that the mailbox's next waiting entry would get, or an example's if there is none. */
export async function previewName(ctx: Context, input: z.input<typeof namePreview>): Promise<NamePreview> {
  authorise(ctx, "links.manage");
  const { mailbox = "", options } = parseInput(namePreview, input);
  const next = await ctx.db.entry.findFirst({
    where: { mailbox: { code: mailbox }, completedAt: null, file: { filename: { not: "" } } },
    include: { file: { select: { filename: true } } },
    orderBy: { number: "asc" },
  });
  const cargo = next
    ? await loadCargo(ctx, next, next.file!.filename)
    : await example(ctx, mailbox || "PARTNER", options.naming);
  const placing = place(cargo, options);
  const tried = { entry: next?.number ?? null, filename: cargo.filename };
  if ("problem" in placing) return { ...tried, problem: placing.problem };
  return {
    ...tried,
    temporary: pathOf(placing.folder, placing.temporary),
    final: pathOf(placing.folder, placing.name),
  };
}
