import type { Finding } from "@/lib/formats";
import type { Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import { prepared } from "@/lib/platform/database/prepared";
import type { Route } from "./decide-route";
import type { Envelope } from "./parts";
import { advance, controlNumber, describeSpan, type Sequence, type Span, type Step } from "./sequence";

export interface Passage {
  envelope: Envelope;
  route: Route;
}

interface OpenStream extends Sequence<Span & { fileId: number; openedAt: Date }> {
  id: number;
  /** Control references, and the files that first carried them. */
  delivered: Map<string, number>;
  gapsChanged: boolean;
}

/** Each standard has its own counter, and test traffic another. */
function streamKey({ envelope, route }: Passage): string {
  const ids = [envelope.sender, envelope.receiver].map((id) => id.toUpperCase());
  return JSON.stringify([route.source.code, route.destination.code, envelope.format, ...ids, route.test]);
}

function describeStep(step: Step, { envelope, route }: Passage): Pick<Finding, "severity" | "code" | "message"> | null {
  const which = `Interchange ${envelope.control} from ${route.source.code} to ${route.destination.code}`;
  switch (step.kind) {
    case "in-order":
      return null;
    case "late":
      return { severity: "info", code: "sequence.late", message: `${which} came late, and fills a gap.` };
    case "gap": {
      const message = `${which} came ahead of ${describeSpan(step.missing)}, which had not arrived by then.`;
      return { severity: "warning", code: "sequence.gap", message };
    }
    case "jump": {
      const window = `outside the sequence window of ${route.source.sequenceWindow}`;
      const message = `${which} follows ${step.from}, which is ${window}. Counting starts again from it.`;
      return { severity: "warning", code: "sequence.jump", message };
    }
  }
}

/** The control references and sequences that one file touches: locked and read at once, and written back at once. */
export class StreamBook {
  private readonly streams = new Map<string, OpenStream>();
  private readonly added: { streamId: number; control: string; fileId: number }[] = [];

  private constructor(private readonly work: Work) {}

  static async open(work: Work, passages: Passage[]): Promise<StreamBook> {
    const book = new StreamBook(work);
    if (passages.length > 0) await book.load(passages);
    return book;
  }

  /** The file that already delivered this control reference between these parties. */
  findOriginal(passage: Passage): number | undefined {
    return this.streams.get(streamKey(passage))?.delivered.get(passage.envelope.control);
  }

  /** Notes a delivery, and returns what is notable about its place in the sequence. */
  admit(passage: Passage): Finding[] {
    const { envelope, route } = passage;
    const { control, fileId } = envelope;
    const stream = this.streams.get(streamKey(passage))!;
    if (control === "" || stream.delivered.has(control)) return [];
    stream.delivered.set(control, fileId);
    this.added.push({ streamId: stream.id, control, fileId });

    const number = controlNumber(control);
    if (number === undefined) return [];
    const window = route.source.sequenceWindow;
    const step = advance(stream, number, window, (span) => ({ ...span, fileId, openedAt: this.work.now }));
    stream.gapsChanged ||= step.kind === "gap" || step.kind === "late";
    const notable = window === 0 ? null : describeStep(step, passage);
    const place = { offset: Number(envelope.offset), line: envelope.line, segmentIndex: envelope.firstSegment };
    return notable ? [{ ...notable, ...place, interchange: envelope.position }] : [];
  }

  async save(): Promise<void> {
    if (this.added.length === 0) return;
    const { db } = this.work;
    const streams = [...this.streams.values()];
    await Promise.all([
      insertRows(db, "StreamControl", this.added),
      prepared(db)`
        UPDATE stream SET highest = (${JSON.stringify(Object.fromEntries(streams.map(({ id, highest }) => [id, highest])))}::json ->> id::text)::bigint
        WHERE id = ANY(ARRAY(SELECT unnest(${streams.map(({ id }) => id)}::int[])))`,
    ]);
    const changed = streams.filter(({ gapsChanged }) => gapsChanged);
    if (changed.length === 0) return;
    await prepared(db)`DELETE FROM gap WHERE stream_id = ANY(${changed.map(({ id }) => id)})`;
    await insertRows(
      db,
      "Gap",
      changed.flatMap(({ id, gaps }) => gaps.map((gap) => ({ ...gap, streamId: id }))),
    );
  }

  private async load(passages: Passage[]): Promise<void> {
    const { db } = this.work;
    const keys = passages.map(streamKey);
    const wanted = [...new Map(passages.map((passage, at) => [keys[at]!, passage]))].map(([key, passage]) => ({
      key,
      source: passage.route.source.code,
      destination: passage.route.destination.code,
      format: passage.envelope.format,
      test: passage.route.test,
    }));
    const controls = passages.map(({ envelope: { control } }, at) => ({ key: keys[at], control }));
    // The empty update locks each row, so two copies of one interchange cannot both find that they are the first.
    // The other two statements run after it, and so see whatever it waited for.
    const [rows, delivered, gaps] = await Promise.all([
      prepared<{ id: number; key: string; highest: number | null }>(db)`
        INSERT INTO stream (id, key, source, destination, format, test)
        SELECT coalesce((SELECT id FROM stream WHERE key = wanted.key), nextval('stream_id_seq')), key, source, destination, format, test
        FROM json_populate_recordset(NULL::stream, ${JSON.stringify(wanted)}::json) AS wanted ORDER BY key
        ON CONFLICT (key) DO UPDATE SET highest = stream.highest
        RETURNING id, key, highest::float8`,
      prepared<{ key: string; control: string; fileId: number }>(db)`
        SELECT key, control, file_id AS "fileId"
        FROM json_to_recordset(${JSON.stringify(controls)}::json) AS given (key text, control text), LATERAL (
          SELECT file_id FROM stream_control
          WHERE stream_id = (SELECT id FROM stream WHERE key = given.key) AND control = given.control LIMIT 1) AS found`,
      prepared<OpenStream["gaps"][number] & { key: string }>(db)`
        SELECT key, first::float8, last::float8, file_id AS "fileId", opened_at AS "openedAt"
        FROM gap JOIN stream ON stream.id = stream_id
        WHERE key = ANY(ARRAY(SELECT json_array_elements_text(${JSON.stringify(wanted.map(({ key }) => key))}))) ORDER BY gap.id`,
    ]);
    for (const { key, ...row } of rows)
      this.streams.set(key, { ...row, gapsChanged: false, gaps: [], delivered: new Map() });
    for (const { key, control, fileId } of delivered) this.streams.get(key)!.delivered.set(control, fileId);
    for (const { key, ...gap } of gaps) this.streams.get(key)!.gaps.push(gap);
  }
}
