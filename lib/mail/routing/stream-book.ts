import type { Finding } from "@/lib/formats";
import type { Work } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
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
    await insertRows(db, "StreamControl", this.added);
    await db.$executeRaw`
      UPDATE stream SET highest = given.highest
      FROM json_to_recordset(${JSON.stringify(streams, ["id", "highest"])}::json) AS given (id int, highest bigint)
      WHERE stream.id = given.id`;
    const changed = streams.filter(({ gapsChanged }) => gapsChanged);
    if (changed.length === 0) return;
    await db.gap.deleteMany({ where: { streamId: { in: changed.map(({ id }) => id) } } });
    await insertRows(
      db,
      "Gap",
      changed.flatMap(({ id, gaps }) => gaps.map((gap) => ({ ...gap, streamId: id }))),
    );
  }

  private async load(passages: Passage[]): Promise<void> {
    const { db } = this.work;
    const wanted = [...new Map(passages.map((passage) => [streamKey(passage), passage]))].map(([key, passage]) => ({
      key,
      source: passage.route.source.code,
      destination: passage.route.destination.code,
      format: passage.envelope.format,
      test: passage.route.test,
    }));
    // The empty update locks each row, so two copies of one interchange cannot both find that they are the first.
    const rows = await db.$queryRaw<{ id: number; key: string; highest: bigint | null }[]>`
      WITH wanted AS (SELECT * FROM json_populate_recordset(NULL::stream, ${JSON.stringify(wanted)}::json))
      INSERT INTO stream (id, key, source, destination, format, test)
      SELECT coalesce(known.id, nextval('stream_id_seq')), key, wanted.source, wanted.destination, wanted.format, wanted.test
      FROM wanted LEFT JOIN stream AS known USING (key) ORDER BY key
      ON CONFLICT (key) DO UPDATE SET highest = stream.highest
      RETURNING id, key, highest`;
    const byId = new Map<number, OpenStream>();
    for (const { id, key, highest } of rows) {
      const stream = { id, highest: highest === null ? null : Number(highest), gapsChanged: false };
      byId.set(id, { ...stream, gaps: [], delivered: new Map() });
      this.streams.set(key, byId.get(id)!);
    }

    const ids = passages.map((passage) => this.streams.get(streamKey(passage))!.id);
    const delivered = await db.$queryRaw<{ stream_id: number; control: string; file_id: number }[]>`
      SELECT stream_id, control, file_id FROM stream_control
      JOIN unnest(${ids}::int[], ${passages.map(({ envelope }) => envelope.control)}::text[]) AS given (stream_id, control)
      USING (stream_id, control)`;
    for (const row of delivered) byId.get(row.stream_id)!.delivered.set(row.control, row.file_id);
    for (const gap of await db.gap.findMany({ where: { streamId: { in: [...byId.keys()] } } })) {
      const { fileId, openedAt } = gap;
      byId.get(gap.streamId)!.gaps.push({ first: Number(gap.first), last: Number(gap.last), fileId, openedAt });
    }
  }
}
