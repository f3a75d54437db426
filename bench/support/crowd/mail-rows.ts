import { CONTENT, type Crowd, FIRST, files, MAILBOXES } from "./shape";

/** Partners, mailboxes and identities, which are the same at every size. */
export const DIRECTORY = `
  INSERT INTO partner (name, created_at) SELECT 'Partner ' || n, now() - interval '1 year' FROM generate_series(1, ${MAILBOXES}) AS n;
  INSERT INTO mailbox (code, partner_id, password_hash, password_set_at, retention_days, hold_on_errors, sequence_window, restricted, created_at)
    SELECT 'BOX' || lpad(id::text, 3, '0'), id, '', now(), 30, false, 0, false, created_at FROM partner ORDER BY id;
  INSERT INTO edi_identity (mailbox_id, value, key, qualifier, use)
    SELECT id, ${FIRST.identity} + id, ${FIRST.identity} + id, '', 'live' FROM mailbox`;

/** For each table, what follows `INSERT INTO table`. */
export function mailRows(crowd: Crowd): Record<string, string> {
  const FILES = files(crowd);
  // Every file has the same length.
  const SIZE = `(SELECT length(${CONTENT}) FROM ${FILES} LIMIT 1)`;
  const REASON = `'No mailbox has the identity ' || receiver_id || ', which the envelope gives as its receiver.'`;
  return {
    event: `(id, at, actor_kind, actor_name, address, action, subject, file_id, summary)
      SELECT 3 * n - 3 + step, at + (step / 3) * interval '5 minutes', 'token', 'erp (token)', '192.0.2.1',
        CASE WHEN step = 1 THEN 'file.received' WHEN held THEN 'hold.opened' WHEN step = 2 THEN 'entry.delivered' ELSE 'entry.received' END,
        CASE WHEN step = 1 THEN 'file:' || n WHEN held THEN 'hold:' || n ELSE 'entry:' || 2 * n - 1 END, n,
        CASE WHEN step = 1 THEN 'Sent ' || filename || ' from ' || source WHEN held THEN 'Held it. ' || ${REASON}
          WHEN step = 2 THEN 'Delivered it from ' || source || ' to ' || destination || ' as entry ' || 2 * n - 1
          ELSE 'Confirmed pickup of entry ' || 2 * n - 1 || ' in ' || destination END
      FROM (SELECT *, generate_series(1, CASE WHEN held OR pending THEN 2 ELSE 3 END) AS step FROM ${FILES}) AS steps`,
    entry: `(number, mailbox_id, state, source, destination, name, reference, file_id, start, size, error_count, about,
        created_at, waiting_since, completed_at, completed_by)
      SELECT 2 * n - 1 + sent, CASE sent WHEN 1 THEN sender ELSE receiver END,
        CASE WHEN sent = 1 THEN 'sent'::entry_state WHEN pending THEN 'waiting' ELSE 'picked_up' END,
        source, destination, 'ORDERS', control, n, 0, ${SIZE}, errors, CASE sent WHEN 1 THEN 2 * n - 1 END,
        at, CASE WHEN sent = 0 AND pending THEN at END,
        CASE WHEN sent = 1 THEN at WHEN NOT pending THEN at + interval '5 minutes' END,
        CASE WHEN sent = 1 OR NOT pending THEN 'erp (token)' END
      FROM (SELECT *, generate_series(0, 1) AS sent FROM ${FILES} WHERE NOT held) AS lines`,
    file: `(id, content_id, size, sha256, filename, mailbox_id, channel, sent_by, address, received_at, format, encoding,
        message_types, segment_count, error_count, warning_count, bookmarks)
      SELECT n, content_id, ${SIZE}, encode(sha256(${CONTENT}), 'hex'), filename, sender, 'api', 'erp (token)', '192.0.2.1', at,
        'edifact', 'iso-8859-1', '{ORDERS}', 9, errors, 0, '[{"line": 1, "layout": "bytes", "offset": 0, "segmentIndex": 0}]'
      FROM ${FILES}`,
    chunk: `(content_id, position, deflated, data) SELECT content_id, 0, false, ${CONTENT} FROM ${FILES}`,
    interchange: `(file_id, position, format, encoding, sender, sender_qualifier, sender_name, receiver, receiver_qualifier,
        receiver_name, control, test, complete, start, "end", "offset", line, first_segment, segment_count, message_count,
        message_types, error_count, messages, secrets)
      SELECT n, 0, 'edifact', 'iso-8859-1', sender_id, '', '', receiver_id, '', '', control, false, true, 0, ${SIZE}, 0, 1, 0, 9, 1,
        '{ORDERS}', errors, '[{"type": "ORDERS", "group": "", "reference": "1", "firstSegment": 1, "segmentCount": 7}]', '[]'
      FROM ${FILES}`,
    finding: `(file_id, severity, code, message, "offset", line, segment, element, interchange, segment_index, element_index)
      SELECT n, 'error', 'envelope.segment-count', 'UNT says 8, but message "1" has 7 segments, counting UNH and UNT.',
        ${SIZE} - 23, 1, 'UNT', '0074', 0, 7, 0
      FROM ${FILES} WHERE errors > 0`,
    hold: `(id, file_id, state, code, reason, cause, detail, waived, created_at)
      SELECT n, n, 'open', 'unknown-receiver', ${REASON}, '["unknown-receiver","","' || receiver_id || '",""]',
        jsonb_build_object('mend',
          jsonb_build_object('use', 'live', 'kind', 'add-identity', 'name', '', 'value', receiver_id, 'qualifier', '')), '{}', at
      FROM ${FILES} WHERE held`,
  };
}
