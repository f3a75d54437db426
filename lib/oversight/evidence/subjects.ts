import { fileTitle } from "@/lib/mail/files/file-words";
import type { Permission } from "@/lib/platform/access/roles";
import type { Database } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import { orderTitle } from "@/lib/trade/words";
import type { Subject } from "./schemas";

interface SubjectKind {
  noun: string;
  /** What it is called in an event's subject. */
  logged: string;
  needs: Permission;
  title(db: Database, id: number): Promise<string | null>;
}

export const SUBJECTS: Record<Subject["kind"], SubjectKind> = {
  file: {
    noun: "file",
    logged: "file",
    needs: "mail.read",
    async title(db, id) {
      const file = await db.file.findUnique({ where: { id }, select: { id: true, filename: true } });
      return file && (file.filename ? `File ${id}, ${file.filename}` : fileTitle(file));
    },
  },
  order: {
    noun: "order",
    logged: "trade-order",
    needs: "trade.read",
    async title(db, id) {
      const order = await db.tradeOrder.findUnique({ where: { id }, select: { number: true, variety: true } });
      return order && orderTitle(order);
    },
  },
  cpsOrder: {
    noun: "CPS order",
    logged: "cps-order",
    needs: "cps.read",
    async title(db, id) {
      const order = await db.cpsOrder.findUnique({ where: { id } });
      return order && `CPS order ${order.orderNumber}`;
    },
  },
  partner: {
    noun: "partner",
    logged: "partner",
    needs: "partners.read",
    title: async (db, id) => (await db.partner.findUnique({ where: { id } }))?.name ?? null,
  },
};

export async function requireTitle(db: Database, { kind, id }: Subject): Promise<string> {
  const title = await SUBJECTS[kind].title(db, id);
  if (title === null) throw new Refusal("not_found", `There is no ${SUBJECTS[kind].noun} with the id ${id}.`);
  return title;
}

export const loggedAs = ({ kind, id }: Subject): string => `${SUBJECTS[kind].logged}:${id}`;

export interface RelatedFile {
  /** The subject's place in the list that was given. */
  place: number;
  fileId: number;
  /** It only answers one of the others: an acknowledgement, a handshake or feedback. */
  receipt: boolean;
}

/** The files of files and orders, with their corrections, resent copies and receipts. A pack and a hold cover the same. */
export function filesOf(db: Database, subjects: Subject[]): Promise<RelatedFile[]> {
  const given = JSON.stringify(subjects.map(({ kind, id }, place) => ({ kind, key: id, place })));
  return db.$queryRaw`
    WITH RECURSIVE subject AS (SELECT * FROM json_to_recordset(${given}::json) AS given (kind text, key int, place int)),
    own (place, id) AS (
      SELECT place, id FROM subject, LATERAL (
        SELECT key AS id WHERE kind = 'file'
        UNION SELECT d.file_id FROM trade_link l JOIN trade_document d ON d.id = l.document_id
          WHERE subject.kind = 'order' AND l.order_id = subject.key
        UNION SELECT file_id FROM cps_step WHERE kind = 'cpsOrder' AND order_id = key AND file_id IS NOT NULL
        UNION SELECT b.file_id FROM cps_bill_line l JOIN cps_bill b ON b.id = l.bill_id
          WHERE kind = 'cpsOrder' AND l.order_id = key
      ) AS direct
      UNION SELECT place, kin.id FROM own, LATERAL (
        SELECT original_id AS id FROM correction WHERE file_id = own.id
        UNION SELECT file_id FROM correction WHERE original_id = own.id
        UNION SELECT unnest(copy_ids) FROM cps_file WHERE file_id = own.id
      ) AS kin
    ),
    answers AS (
      SELECT own.place, answer.id FROM own, LATERAL (
        SELECT file_id AS id FROM acknowledgement WHERE about_file_id = own.id
        UNION SELECT handshake_file_id FROM cps_file WHERE file_id = own.id
        UNION SELECT notice.file_id FROM entry JOIN entry notice ON notice.about = entry.number WHERE entry.file_id = own.id
      ) AS answer WHERE answer.id <> own.id
    )
    SELECT place, id AS "fileId", bool_or(receipt) AS receipt
    FROM (SELECT place, id, false AS receipt FROM own UNION ALL SELECT place, id, true FROM answers) AS related
    GROUP BY place, id ORDER BY place, id`;
}
