import { changeArchive, getArchive, requestPurge } from "@/lib/oversight/evidence/archive";
import { listLegalHolds, placeLegalHold, releaseLegalHold } from "@/lib/oversight/evidence/legal-holds";
import { archiveSettings, legalHoldFilter, newLegalHold, packRequest } from "@/lib/oversight/evidence/schemas";
import { forgetSearch, listSavedSearches, saveSearch } from "@/lib/oversight/search/saved-searches";
import { newSavedSearch, searchRequest } from "@/lib/oversight/search/schemas";
import { search } from "@/lib/oversight/search/search";
import { byId } from "@/lib/platform/access/schemas";
import { getChainHead } from "@/lib/platform/audit/head";
import { eventFilter, listEvents } from "@/lib/platform/audit/list-events";
import { verifyChain, verifyRequest } from "@/lib/platform/audit/verify-chain";
import { CSV, op, type Operations, WHOLE, ZIP } from "../operation";

export const evidence = {
  "GET /search": op("search.use", "Find files, documents, orders and more", search, searchRequest, {
    example: { q: "PO-1042" },
    notes: "`partner` is an id, and `status` is such as `file.held` or `order.invoiced`.",
  }),
  "GET /search/csv": op("search.use", "Export a search's results", CSV, searchRequest, {
    ...WHOLE,
    example: { q: "PO-1042" },
  }),
  "GET /searches": op("search.use", "List your saved searches", listSavedSearches),
  "POST /searches": op("search.use", "Save a search", saveSearch, newSavedSearch, { status: 201 }),
  "DELETE /searches/{id}": op("search.use", "Forget a saved search", forgetSearch, byId),
  "GET /events": op("audit.read", "Read the audit log", listEvents, eventFilter),
  "GET /events/csv": op("audit.read", "Export the audit log", CSV, eventFilter, WHOLE),
  "GET /audit/head": op("audit.read", "Read the head of the hash chain", getChainHead),
  "GET /audit/verify": op("audit.read", "Verify the audit log", verifyChain, verifyRequest),
  "GET /evidence/{kind}/{id}": op("evidence.export", "Download an evidence pack", ZIP, packRequest),
  "GET /archive": op("settings.read", "Read the archive's retention and standing", getArchive),
  "PUT /archive": op("archive.manage", "Set the archive's retention", changeArchive, archiveSettings, {
    example: { years: 6 },
  }),
  "POST /archive/purge": op("archive.manage", "Start a purge", requestPurge, undefined, { status: 202 }),
  "GET /archive/holds": op("settings.read", "List legal holds", listLegalHolds, legalHoldFilter),
  "POST /archive/holds": op("archive.manage", "Place a legal hold", placeLegalHold, newLegalHold, { status: 201 }),
  "DELETE /archive/holds/{id}": op("archive.manage", "Release a legal hold", releaseLegalHold, byId),
} satisfies Operations;
