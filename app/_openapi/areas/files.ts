import { listConnectionsOfFile } from "@/lib/listeners/operator/connections";
import { checkFileAgain } from "@/lib/mail/checks/check-file";
import { correctFile, previewCorrection } from "@/lib/mail/corrections/correct-file";
import { correction, correctionDraft } from "@/lib/mail/corrections/schemas";
import { exportRequest } from "@/lib/mail/files/export-file";
import { getFile } from "@/lib/mail/files/get-file";
import { fileFilter, listFiles } from "@/lib/mail/files/list-files";
import {
  byteRange,
  documentPlace,
  segmentRange,
  viewBytes,
  viewDocument,
  viewSegments,
} from "@/lib/mail/files/view-file";
import { pageRange, viewPages } from "@/lib/mail/files/view-print";
import { recordRange, viewRecords } from "@/lib/mail/files/view-records";
import { holdFilter, listHolds } from "@/lib/mail/holds/list-holds";
import { releaseHold, retryHolds, routeByHand } from "@/lib/mail/holds/remedies";
import { byCause, byHand } from "@/lib/mail/holds/schemas";
import { getFileShare } from "@/lib/mail/own/get-share";
import { dismissGap, gapFilter, listGaps, oneGap } from "@/lib/mail/routing/gaps";
import type { Routing } from "@/lib/mail/routing/route-parts";
import { byId } from "@/lib/platform/access/schemas";
import { BYTES, CSV, op, type Operations, PDF, shaped, WHOLE } from "../operation";

export const files = {
  "GET /files": op("mailboxes.read", "List files", listFiles, fileFilter),
  "GET /files/csv": op("mailboxes.read", "Export the list of files", CSV, fileFilter, WHOLE),
  "GET /files/{id}": op("mail.read", "Read a file's interchanges, findings, entries and timeline", getFile, byId),
  "GET /files/{id}/summary": op("mailboxes.read", "Read a file in brief", getFileShare, byId, {
    notes:
      "A partner is given its own share: all of a file that it sent, and otherwise its own interchanges, with no `sha256`.",
  }),
  "GET /files/{id}/content": op("mailboxes.read", "Download a file as it arrived", BYTES, byId),
  "GET /files/{id}/pdf": op("mail.read", "Download a print file as PDF", PDF, byId),
  "GET /files/{id}/export": op(
    "mail.read",
    "Export a file's documents as JSON, or their lines as CSV",
    BYTES,
    exportRequest,
  ),
  "GET /files/{id}/document": op("mail.read", "Read one of a file's documents", viewDocument, documentPlace),
  "GET /files/{id}/segments": op("mail.read", "Read a stretch of segments", viewSegments, segmentRange),
  "GET /files/{id}/records": op("mail.read", "Read a stretch of records", viewRecords, recordRange),
  "GET /files/{id}/pages": op("mail.read", "Read pages of a print file", viewPages, pageRange),
  "GET /files/{id}/bytes": op("mail.read", "Read a stretch of bytes", viewBytes, byteRange),
  "GET /files/{id}/connections": op(
    "mail.read",
    "List the connections that carried a file",
    listConnectionsOfFile,
    byId,
  ),
  "POST /files/{id}/check": op("mail.work", "Check a file again", checkFileAgain, byId),
  "POST /files/{id}/preview-correction": op("mail.work", "Preview a correction", previewCorrection, correctionDraft),
  "POST /files/{id}/correct": op("mail.work", "Send a corrected copy", correctFile, correction, {
    status: 201,
    notes: "Each change is written as a finding's `fix` is.",
  }),
  "GET /holds": op("mail.read", "List what is held now", listHolds, holdFilter),
  "POST /holds/{id}/release": op("mail.work", "Release a hold", releaseHold, byId),
  "POST /holds/{id}/route": op("mail.work", "Route what is held by hand", routeByHand, byHand, {
    inQuery: true,
    example: { to: "LARKFIELD" },
  }),
  "POST /holds/{id}/discard": op("mail.work", "Discard what is held", shaped<Routing>, byId),
  "POST /holds/retry": op("mail.work", "Route again all that is held for some causes", retryHolds, byCause, {
    notes: "Each of `causes` is a hold's `cause`.",
  }),
  "GET /gaps": op("mail.read", "List missing control numbers", listGaps, gapFilter),
  "DELETE /gaps": op("mail.work", "Dismiss a gap", dismissGap, oneGap),
} satisfies Operations;
