import { type DocumentToWrite, type EdiFormat, writeDocuments } from "@/lib/formats";
import type { Database, Work } from "@/lib/platform/context";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import { Refusal, refuseField } from "@/lib/platform/errors";
import { nextGeneration } from "../follow/generations";
import { codeKey } from "../keys";
import { KINDS } from "../words";
import { type Letter, orRefuse } from "./post-letter";
import type { Route } from "./route";

/** The one after the highest between these two identities, whoever sent that, and past any that are used. */
async function nextControl(db: Database, { from, to, format, test }: Route): Promise<string> {
  const ids = [from, to].map(({ envelope }) => envelope.id.toUpperCase());
  const key = JSON.stringify([from.mailbox, to.mailbox, format, ...ids, test]);
  const [row] = await db.$queryRaw<{ control: string }[]>`
    WITH known AS (SELECT id, highest FROM stream WHERE key = ${key}),
    waiting AS (
      SELECT max(control::bigint) AS highest FROM hold JOIN file ON file.id = hold.file_id JOIN interchange USING (file_id)
      WHERE state = 'open' AND channel = 'desk' AND upper(sender) = ${ids[0]} AND upper(receiver) = ${ids[1]}
        AND control ~ '^[0-9]{1,15}$'
    ), last AS (SELECT coalesce(greatest((SELECT highest FROM known), (SELECT highest FROM waiting)), 0) AS number)
    SELECT coalesce(min(number + step), (SELECT number + 1000 FROM last))::text AS control
    FROM last, generate_series(1, 999) AS step
    WHERE NOT EXISTS (SELECT FROM stream_control WHERE stream_id = (SELECT id FROM known)
      AND control IN ((number + step)::text, lpad((number + step)::text, 9, '0')))`;
  return row!.control;
}

/** Writes documents of one kind as the sender's next file. The caller has taken its turn between the two mailboxes. */
export async function writeEdi(work: Work, route: Route, title: string, documents: DocumentToWrite[]): Promise<Letter> {
  const { from, to, test, profile } = route;
  const { kind, number } = documents[0]!;
  if (route.format === "uniform") {
    throw new Refusal("invalid", "Uniform has only new orders and acknowledgements. Choose another syntax.");
  }
  const format: EdiFormat = route.format;
  const [sender, receiver] = [from.envelope, to.envelope];
  const series = {
    source: from.mailbox,
    destination: to.mailbox,
    sender: sender.id,
    receiver: receiver.id,
    kind,
    test,
  };
  const generation = format === "tradacoms" ? await nextGeneration(work.db, series) : undefined;
  const control = await nextControl(work.db, route);
  const envelope = { format, sender, receiver, control, generation, test, profile, date: work.now };
  return {
    from: from.mailbox,
    to: to.mailbox,
    title,
    profile,
    text: orRefuse(() => writeDocuments(documents, envelope)),
    filename: `${[kind, number.replace(/\W+/g, "-"), control].filter(Boolean).join("-")}.edi`,
    generation: generation ? { ...series, generation } : undefined,
  };
}

interface Numbering {
  kind: keyof typeof KINDS;
  /** Left out, it is the sender's next. */
  given?: string;
  series?: string;
  /** The count is put after it, in `digits` digits. */
  prefix?: string;
  digits?: number;
}

/** A number that the sender has not given to another document of this kind. */
export async function numberFor({ db }: Work, route: Route, numbering: Numbering): Promise<string> {
  const { kind, given, series = `${kind} numbers`, prefix = "1", digits = 8 } = numbering;
  const { from, buyer, supplier, test } = route;
  // A buyer may well give two suppliers the same order number.
  const owner = { supplier: supplier.mailbox, buyer: from === buyer ? buyer.mailbox : undefined };
  const used = (number: string) =>
    db.tradeDocument.findFirst({
      where: { numberKey: codeKey(number), kind, test, correctedBy: null, ...owner },
      select: { fileId: true },
    });
  if (given) {
    const earlier = await used(given);
    if (earlier)
      throw refuseField("conflict", "number", `${KINDS[kind]} ${given} was sent already, in file ${earlier.fileId}.`);
    return given;
  }
  for (;;) {
    const count = await takeNumbers(db, `${from.mailbox}'s ${test ? "test " : ""}${series}`, { max: 10 ** digits - 1 });
    const number = prefix + String(count).padStart(digits, "0");
    if (!(await used(number))) return number;
  }
}
