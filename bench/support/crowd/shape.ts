// What a generated installation is like. Every row is worked out from its number `n`, so tables can be filled at once.

export const DAYS = 180;

/** BOX001 is sent a fifth of all files. BOX197 to BOX199 do CPS, and BOX200 has no traffic. */
export const MAILBOXES = 200;

export const [GATEWAY, DESK, SECOND_DESK] = ["BOX197", "BOX198", "BOX199"];

/** Numbers that are added to `n`, so that each kind of identifier has one length and a range of its own. */
export const FIRST = { control: 40_000_000, order: 700_000_000, identity: 9_520_000_000_000 };

export const productOf = (n: number): string => String(9_781_000_000_000 + ((n * 7919) % 50_000));
export const phoneOf = (n: number): string => `01632${String((n * 7919) % 1_000_000).padStart(6, "0")}`;
export const cpsNumberOf = (n: number): string => `P${String(n).padStart(7, "0")}`;

export interface Crowd {
  /** How many files, and as many CPS orders. */
  size: number;
  /** When the last of them came. */
  end: Date;
}

/** `n` from 1, evenly over the days, and whether it is from the last fortnight or the last few hours. */
function numbers({ size, end }: Crowd): string {
  return `(SELECT n, timestamptz '${end.toISOString()}' - (${size} - n) * interval '${(DAYS * 86_400_000) / size} ms' AS at,
      n > ${Math.round(size * (1 - 14 / DAYS))} AS recent, n > ${Math.round(size * 0.998)} AS fresh
    FROM (SELECT generate_series(1, ${size}) AS n) AS series) AS numbers`;
}

const code = (id: string): string => `'BOX' || lpad(${id}::text, 3, '0')`;

/**
 * Each is an order of one line. One in 500 is held, one in 53 has an error, and one in ten is `followed` as a trade
 * order. About 2% are pending: BOX001 and one mailbox in twenty have collected nothing for a fortnight.
 */
export function files(crowd: Crowd): string {
  return `(SELECT *, ${code("sender")} AS source, ${code("receiver")} AS destination,
      (${FIRST.identity} + sender)::text AS sender_id,
      (${FIRST.identity} + CASE WHEN held THEN 900 + n / 500 % 10 ELSE receiver END)::text AS receiver_id,
      fresh OR (recent AND receiver % 20 = 1) AS pending
    FROM (
      SELECT *, 100 + n % 89 AS sender, CASE WHEN n % 5 = 0 THEN 1 ELSE 2 + n % 97 END AS receiver,
        n % 500 = 257 AS held, (n % 53 = 0)::int AS errors, n % 50 < 5 AS followed,
        (${FIRST.control} + n)::text AS control, (${FIRST.order} + n)::text AS order_number, 'orders-' || n || '.edi' AS filename,
        (9781000000000 + n::bigint * 7919 % 50000)::text AS product, lpad(to_hex(n), 32, '0')::uuid AS content_id
      FROM ${numbers(crowd)}
    ) AS plain) AS files`;
}

/** Most have switched. The last fortnight's are confirmed, and 3% were rejected. */
export function cpsOrders(crowd: Crowd): string {
  return `(SELECT *, CASE WHEN n % 4 = 0 THEN '${SECOND_DESK}' ELSE '${DESK}' END AS desk,
      'P' || lpad(n::text, 7, '0') AS order_number, '01632' || lpad((n::bigint * 7919 % 1000000)::text, 6, '0') AS cli,
      CASE WHEN fresh THEN CASE WHEN n % 4 = 1 THEN 'draft'::cps_stage ELSE 'handshaken' END
        WHEN n % 33 = 0 THEN 'rejected' WHEN recent THEN 'confirmed' ELSE 'switched' END AS stage
    FROM ${numbers(crowd)}) AS orders`;
}

/** A file's bytes, from the columns of `files`. */
export const CONTENT = `convert_to(
  'UNB+UNOC:3+' || sender_id || '+' || receiver_id || '+260302:0900+' || control || $$'UNH+1+ORDERS:D:96A:UN'BGM+220+$$ ||
  order_number || $$+9'DTM+137:20260302:102'LIN+1++$$ || product || $$:EN'QTY+21:2'UNS+S'UNT+$$ || 7 + errors || $$+1'UNZ+1+$$ ||
  control || $$'$$, 'UTF8')`;
