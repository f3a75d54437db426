import { isAuthorised, type Returns, type ReturnsKind } from "@/lib/formats";
import { groupBy } from "@/lib/platform/group-by";
import type { ReturnStage } from "../words";

export interface ReturnLine {
  isbn: string;
  title: string;
  reasons: string[];
  requested: number;
  authorised: number;
  refused: number;
  responses: string[];
  /** Neither authorised nor refused yet. */
  unanswered: number;
  sent: number;
}

export interface FollowedReturn {
  request?: Returns<"request">;
  /** One for each RAN, as books for stock and books to be destroyed are authorised apart. */
  authorisations: Returns<"authorisation">[];
  confirmations: Returns<"confirmation">[];
  /** The authorisations whose books have not been sent. */
  unconfirmed: Returns<"authorisation">[];
  lines: ReturnLine[];
  stage: ReturnStage;
  problems: string[];
}

/** A step that is sent again replaces itself. Refusals have no RAN, so they are told apart by their books. */
function latestOf<Kind extends ReturnsKind>(steps: Returns[], kind: Kind): Returns<Kind>[] {
  const nameOf = ({ header, lines }: Returns): string =>
    "ran" in header ? (header.ran?.toUpperCase() ?? lines.map(({ isbn }) => isbn).join()) : "";
  const ofKind = steps.filter((step) => step.kind === kind);
  return [...groupBy(ofKind, nameOf).values()].map((same) => same.at(-1) as Returns<Kind>);
}

/** What the steps of one return add up to. They are given in the order of their files. */
export function foldReturn(steps: Returns[]): FollowedReturn {
  const [request] = latestOf(steps, "request");
  const [authorisations, confirmations] = [latestOf(steps, "authorisation"), latestOf(steps, "confirmation")];
  const books = new Map<string, ReturnLine>();
  const book = ({ isbn, title }: { isbn: string; title: string | null }): ReturnLine => {
    const counts = { requested: 0, authorised: 0, refused: 0, unanswered: 0, sent: 0 };
    if (!books.has(isbn)) books.set(isbn, { isbn, title: title ?? "", reasons: [], responses: [], ...counts });
    return books.get(isbn)!;
  };
  for (const line of request?.lines ?? []) {
    book(line).requested += line.quantity;
    book(line).reasons.push(line.reason);
  }
  for (const line of authorisations.flatMap((step) => step.lines)) {
    book(line)[isAuthorised(line.response) ? "authorised" : "refused"] += line.quantity;
    book(line).responses.push(line.response);
  }
  for (const line of confirmations.flatMap((step) => step.lines)) book(line).sent += line.quantitySent;

  const lines = [...books.values()];
  for (const line of lines) line.unanswered = Math.max(0, line.requested - line.authorised - line.refused);
  const problems = lines.flatMap(({ isbn, title, requested, authorised, sent }) => [
    ...(authorised > requested ? [`${title || isbn}: ${authorised} authorised, but ${requested} requested.`] : []),
    ...(sent > authorised ? [`${title || isbn}: ${sent} sent, but ${authorised} authorised.`] : []),
  ]);
  const confirmed = new Set(confirmations.map(({ header }) => header.ran.toUpperCase()));
  const unconfirmed = authorisations.filter(
    ({ header: { ran }, lines: given }) =>
      ran && !confirmed.has(ran.toUpperCase()) && given.some(({ response }) => isAuthorised(response)),
  );
  const answered =
    authorisations.length + confirmations.length > 0 &&
    lines.every(({ unanswered, responses }) => unanswered === 0 || responses.length > 0);
  const stage =
    unconfirmed.length > 0 ? "authorised" : !answered ? "requested" : confirmed.size > 0 ? "confirmed" : "refused";
  return { request, authorisations, confirmations, unconfirmed, lines, stage, problems };
}
