import { api } from "@/app/_server/api";
import { csvResponse } from "@/app/_server/downloads";
import { KINDS } from "@/lib/oversight/search/kinds";
import { search, type SearchResult } from "@/lib/oversight/search/search";
import type { CsvColumns } from "@/lib/platform/csv";

const COLUMNS: CsvColumns<SearchResult> = {
  Kind: (result) => KINDS[result.kind].one,
  Id: (result) => result.id,
  Title: (result) => result.title,
  Detail: (result) => result.detail,
  Status: (result) => result.status,
  Matched: (result) => result.matches.map(({ label, value }) => `${label} ${value}`).join(", "),
  File: (result) => result.fileId,
  Mailboxes: (result) => result.mailboxes.join(" "),
  "When (UTC)": (result) => result.at.toISOString(),
};

export const GET = api("search.use", (ctx, { query }) =>
  csvResponse("search.csv", COLUMNS, (paging) => search(ctx, { ...query, ...paging })),
);
