import { fileTitle } from "@/lib/mail/files/file-words";
import { ENTRY_STATES } from "@/lib/mail/queues/states";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { containing } from "@/lib/platform/database/like";
import { parseInput } from "@/lib/platform/errors";
import { id, line } from "@/lib/platform/fields";

const EACH = 5;

export interface Found {
  kind: "entry" | "file" | "mailbox" | "partner";
  /** Its number, or a mailbox's code. */
  key: string | number;
  title: string;
  detail: string;
}

/** Finds things by number, control reference, hash, mailbox code, EDI identity or partner's name. */
export async function findByName(ctx: Context, query: string): Promise<Found[]> {
  authorise(ctx, "mail.read");
  const { db } = ctx;
  const q = parseInput(line(120), query);
  if (q === "") return [];
  const number = id.safeParse(/^#?(\d+)$/.exec(q)?.[1]).data ?? 0;
  const interchanges = await db.interchange.findMany({ where: { control: q }, select: { fileId: true }, take: EACH });
  const [entries, files, mailboxes, partners] = await Promise.all([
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
    ...mailboxes.map(({ code, partner }): Found => ({ kind: "mailbox", key: code, title: code, detail: partner.name })),
    ...partners.map(({ id: key, name }): Found => ({ kind: "partner", key, title: name, detail: "Partner" })),
  ];
}
