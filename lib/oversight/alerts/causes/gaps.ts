import { formatName } from "@/lib/mail/files/file-words";
import { describeSpan, type Span } from "@/lib/mail/routing/sequence";
import { gapsIn } from "@/lib/trade/follow/generations";
import { type Kind, KINDS } from "@/lib/trade/words";
import { type Finder, mailboxPath } from "../cause";

const SPANS_NAMED = 5;

function spansInWords(spans: Span[]): string {
  return spans.slice(0, SPANS_NAMED).map(describeSpan).join(", ") + (spans.length > SPANS_NAMED ? " and others" : "");
}

const findControlGaps: Finder = async ({ db }, { before }) => {
  const where = { openedAt: { lte: before } };
  const streams = await db.stream.findMany({
    where: { gaps: { some: where } },
    include: { gaps: { where, orderBy: { first: "asc" } } },
    orderBy: { id: "asc" },
  });
  return streams.map(({ id, source, destination, format, test, gaps }) => {
    const spans = spansInWords(gaps.map((gap) => ({ first: Number(gap.first), last: Number(gap.last) })));
    return {
      key: String(id),
      grewAt: new Date(gaps.reduce((latest, { openedAt }) => Math.max(latest, openedAt.getTime()), 0)),
      title: `Gap in control numbers from ${source} to ${destination}`,
      detail: `Missing from its ${test ? "test " : ""}${formatName(format)} interchanges: ${spans}. Ask the sender to send what is missing.`,
      path: mailboxPath(destination),
      remedy: "See the gap",
    };
  });
};

/** A series keeps no time for its gaps, so the threshold does not apply to them. */
const findGenerationGaps: Finder = async ({ db }) => {
  const series = await db.tradeSeries.findMany({ where: { missing: true, test: false }, orderBy: { id: "asc" } });
  return series.map(({ id, source, destination, kind, runs }) => ({
    key: `generations ${id}`,
    title: `Gap in file generations from ${source} to ${destination}`,
    detail: `Missing from its ${KINDS[kind as Kind].toLowerCase()} files: ${spansInWords(gapsIn(runs as unknown as Span[]))}.`,
    path: "/trade/inbox",
    remedy: "See the gap",
  }));
};

export const findGaps: Finder = async (ctx, limit) => [
  ...(await findControlGaps(ctx, limit)),
  ...(await findGenerationGaps(ctx, limit)),
];
