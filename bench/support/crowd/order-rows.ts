import { cpsOrders, type Crowd, DESK, files, GATEWAY, SECOND_DESK } from "./shape";

export const OPERATORS = `
  INSERT INTO cps_operator (mailbox, name, role, operator_id, local, sandbox, routing_prefix) VALUES
    ('${DESK}', 'First desk', 'cpsOperator', '742', true, false, '8742'),
    ('${SECOND_DESK}', 'Second desk', 'cpsOperator', '743', true, false, '8743'),
    ('${GATEWAY}', 'Access operator', 'accessOperator', '001', false, false, NULL)`;

export const TALLY = "INSERT INTO cps_tally SELECT desk, stage, count(*) FROM cps_order GROUP BY desk, stage";

const day = (time: string): string => `(${time})::date::text`;

/** For each table of CPS and trade orders, what follows `INSERT INTO table`. */
export function orderRows(crowd: Crowd): Record<string, string> {
  const [ORDERS, FOLLOWED] = [cpsOrders(crowd), `${files(crowd)} WHERE followed`];
  const KEY = "source || ' ' || destination || ' live ' || order_number";
  const SWITCH = "at + interval '14 days'";
  return {
    cps_order: `(id, desk, gateway, sandbox, order_number, kind, stage, cli, postcode, option, routing_prefix, centrex,
        switch_date, sent_at, ended_on, due_at, due_for, review, created_at, created_by)
      SELECT n, desk, '${GATEWAY}', false, order_number, CASE WHEN n % 10 = 7 THEN 'remove' ELSE 'setup' END, stage, cli,
        'LS1 4ZZ', 'D', '8742', false, CASE WHEN stage IN ('confirmed', 'switched') THEN ${day(SWITCH)} END,
        CASE WHEN stage <> 'draft' THEN at END, CASE stage WHEN 'switched' THEN ${day(SWITCH)} WHEN 'rejected' THEN ${day("at")} END,
        CASE WHEN stage IN ('confirmed', 'handshaken') THEN ${SWITCH} + CASE WHEN n % 100 = 1 THEN interval '-7 days' ELSE '2 days' END END,
        CASE WHEN stage IN ('confirmed', 'handshaken') THEN 'switch' END, recent AND stage = 'rejected', at, 'ann@example.com'
      FROM ${ORDERS}`,
    cps_step: `(id, order_id, at, actor_name, summary)
      SELECT 4 * n - 4 + step, n, CASE step WHEN 4 THEN ${SWITCH} ELSE at END, CASE step WHEN 1 THEN 'ann@example.com' ELSE 'Postroom' END,
        CASE WHEN step = 3 AND stage = 'rejected' THEN 'Rejected' ELSE (ARRAY['Entered', 'Sent', 'Confirmed', 'Switched'])[step] END
      FROM (SELECT *, generate_series(1, CASE stage WHEN 'draft' THEN 1 WHEN 'handshaken' THEN 2 WHEN 'switched' THEN 4 ELSE 3 END) AS step
        FROM ${ORDERS}) AS steps`,
    trade_order: `(id, key, buyer_id, supplier_id, test, number, number_key, format, date, due_on, deliver_to, stage, uninvoiced,
        mismatched, lines, created_at, updated_at)
      SELECT n, ${KEY}, sender, receiver, false, order_number, order_number, 'edifact', ${day("at")},
        CASE WHEN recent THEN ${day("at + interval '10 days'")} END, '', CASE WHEN recent THEN 'new' ELSE 'invoiced' END, false, false,
        jsonb_build_array(jsonb_build_object('id', '/' || product || '/1', 'number', '1', 'product', product, 'location', '',
          'quantity', 2, 'cancelled', false, 'delivered', 0, 'invoiced', 0, 'outstanding', 2)), at, at
      FROM ${FOLLOWED}`,
    trade_document: `(id, file_id, position, interchange, buyer, supplier, test, kind, format, number, number_key, products, pallets,
        data, received_at)
      SELECT n, n, 1, 0, source, destination, false, 'order', 'edifact', order_number, order_number, ARRAY[product], '{}',
        format('{"kind": "order", "number": "%s", "date": "%s", "purpose": "new", "buyer": {}, "supplier": {},
          "lines": [{"number": "1", "quantity": "2", "product": {"gtin": "%s"}, "source": {"first": 4, "last": 5}}],
          "source": {"first": 1, "last": 7}, "origin": {"test": false, "format": "edifact", "sender": "%s", "receiver": "%s",
          "control": "%s", "interchange": 0, "messageType": "ORDERS", "messageReference": "1"}}',
          order_number, at::date, product, sender_id, receiver_id, control)::jsonb, at
      FROM ${FOLLOWED}`,
    trade_link: `(id, document_id, quoted, key, order_id) SELECT n, n, order_number, ${KEY}, n FROM ${FOLLOWED}`,
  };
}
