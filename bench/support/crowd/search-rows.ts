import { CONTENT, cpsOrders, type Crowd, files, GATEWAY } from "./shape";

/** A label, the SQL of its value, and that of its word where that differs. */
type Term = [label: string, value: string, word?: string];

interface Rows {
  kind: string;
  from: string;
  terms: Term[];
  key?: string;
  part?: number;
  piece?: number;
  fileId?: string;
  mailboxes?: string;
  person?: string;
  title?: string;
  /** Without it, the words with spaces between. */
  text?: string;
}

function select({ kind, from, terms, key = "n", part = 0, piece = 0, fileId = "n", ...rows }: Rows): string {
  const { mailboxes = "ARRAY[source, destination]", person = "erp", title = "NULL" } = rows;
  const words = terms.map(([, value, word = value]) => word).join(", ");
  const pairs = terms.map(([label, value]) => `["${label}", "' || ${value} || '"]`).join(", ");
  return `SELECT '${kind}'::search_kind, (${key})::bigint, ${part}, ${piece}, at, ${fileId}::int, -1, ${mailboxes}, ${title}::text,
    ('[${pairs}]')::jsonb, ARRAY[${words}, '#${kind}', '@${person}'], ${rows.text ?? `concat_ws(' ', ${words})`} FROM ${from}`;
}

/**
 * What follows `INSERT INTO search_row`. Every file and CPS order has a row. Only a followed file has rows for its hash,
 * document, order, entry and first event: with all of them, the index alone would take many minutes to build.
 */
export function searchRows(crowd: Crowd): string {
  const from = `${files(crowd)} WHERE followed`;
  const name: Term = ["file name", "filename", "'orders' || n || 'edi'"];
  const [order, product]: [Term, Term] = [
    ["order number", "order_number"],
    ["product code", "product"],
  ];
  const all: Rows[] = [
    {
      kind: "file",
      from: files(crowd),
      terms: [
        ["file number", "n::text"],
        name,
        ["control reference", "control"],
        ["sender", "sender_id"],
        order,
        product,
      ],
    },
    {
      kind: "cpsOrder",
      from: cpsOrders(crowd),
      ...{ fileId: "NULL", mailboxes: `ARRAY[desk, '${GATEWAY}']`, person: "ann" },
      terms: [
        ["order number", "order_number", "lower(order_number)"],
        ["phone number", "cli"],
        ["postcode", "'LS1 4ZZ'", "'ls14zz'"],
      ],
    },
    {
      kind: "file",
      from: `(SELECT *, encode(sha256(${CONTENT}), 'hex') AS hash FROM ${from} OFFSET 0) AS hashed`,
      ...{ piece: 1, text: "translate(hash, '0123456789abcdef', 'KLMNOPQRSTUVWXYZ')" },
      terms: [["SHA-256", "hash"]],
    },
    { kind: "document", from, part: 1, title: "'Order ' || order_number", terms: [order, product] },
    { kind: "order", from, fileId: "NULL", terms: [order, product] },
    { kind: "entry", from, key: "2 * n - 1", terms: [["entry number", "(2 * n - 1)::text"], order, name] },
    { kind: "event", from, key: "3 * n - 2", terms: [["file", "n::text"], name, ["text", "source", "lower(source)"]] },
  ];
  return `(kind, key, part, piece, at, file_id, interchange, mailboxes, title, terms, words, text) ${all.map(select).join(" UNION ALL ")}`;
}
