import { STAGES } from "@/lib/cps/desk/lifecycle";
import { findOrdersAndLines } from "@/lib/cps/phone-lines";
import { formatPhone, kindLabel } from "@/lib/cps/words";
import { fileTitle } from "@/lib/mail/files/file-words";
import { ENTRY_STATES } from "@/lib/mail/queues/states";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { id, line } from "@/lib/platform/fields";
import type { CpsOrder } from "@/lib/platform/generated/client";

const EACH = 5;

export interface Found {
  kind: "entry" | "file" | "mailbox" | "partner" | "cpsOrder" | "phoneLine";
  /** Its number, or a mailbox's code. */
  key: string | number;
  title: string;
  detail: string;
}

function foundOrder({ id: key, orderNumber, kind, cli, stage }: CpsOrder): Found {
  const detail = `${kindLabel(kind)} for ${formatPhone(cli)}, ${STAGES[stage].toLowerCase()}`;
  return { kind: "cpsOrder", key, title: `CPS order ${orderNumber}`, detail };
}

/** Finds things by number, control reference, hash, mailbox code, EDI identity, partner's name or phone number. */
export async function findByName(ctx: Context, query: string): Promise<Found[]> {
  authorise(ctx, "mail.read");
  const { db } = ctx;
  const q = parseInput(line(120), query);
  if (q === "") return [];
  const number = id.safeParse(/^#?(\d+)$/.exec(q)?.[1]).data ?? 0;
  const interchanges = await db.interchange.findMany({ where: { control: q }, select: { fileId: true }, take: EACH });
  const [entries, files, mailboxes, partners, cps] = await Promise.all([
    db.entry.findMany({ where: { number } }),
    db.file.findMany({
      where: {
        OR: [{ id: { in: [number, ...interchanges.map(({ fileId }) => fileId)] } }, { sha256: q.toLowerCase() }],
      },
      select: { id: true, filename: true, sha256: true },
      take: EACH + 1,
    }),
    db.mailbox.findMany({
      where: { OR: [{ code: containing(q) }, { identities: { some: { key: q.toUpperCase() } } }] },
      select: { code: true, partner: { select: { name: true } } },
      take: EACH,
    }),
    db.partner.findMany({ where: { name: containing(q) }, take: EACH }),
    findOrdersAndLines(ctx, q, EACH),
  ]);
  return [
    ...entries.map((entry): Found => {
      const detail = `${entry.source} to ${entry.destination}, ${ENTRY_STATES[entry.state].words.toLowerCase()}`;
      return { kind: "entry", key: entry.number, title: `Entry ${entry.number}: ${entry.name}`, detail };
    }),
    ...files.map((file): Found => {
      const why = file.sha256 === q.toLowerCase() ? "Has this SHA-256" : `Has the control reference ${q}`;
      return {
        kind: "file",
        key: file.id,
        title: fileTitle(file),
        detail: file.id === number ? `File ${number}` : why,
      };
    }),
    ...cps.orders.filter(({ orderNumber }) => orderNumber === q.toUpperCase()).map(foundOrder),
    ...cps.clis.map((cli): Found => ({ kind: "phoneLine", key: cli, title: formatPhone(cli), detail: "Phone line" })),
    ...cps.orders.filter(({ orderNumber }) => orderNumber !== q.toUpperCase()).map(foundOrder),
    ...mailboxes.map(({ code, partner }): Found => ({ kind: "mailbox", key: code, title: code, detail: partner.name })),
    ...partners.map(({ id: key, name }): Found => ({ kind: "partner", key, title: name, detail: "Partner" })),
  ];
}
