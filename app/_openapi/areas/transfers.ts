import { pauseLink, startLink, trustKey } from "@/lib/links/control-link";
import { previewName } from "@/lib/links/preview-name";
import { pullNow } from "@/lib/links/pull/request-pull";
import { addQueue, editQueue, holdQueue, listQueues, removeQueue } from "@/lib/links/queues";
import { getLink, listLinks, readLinkChoices } from "@/lib/links/read-links";
import { addLink, editLink, removeLink } from "@/lib/links/save-link";
import { keyTrust, linkEdit, linkFilter, linkInput, namePreview, queueInput } from "@/lib/links/schemas";
import { testLink } from "@/lib/links/test-link";
import { actOnTransfers } from "@/lib/links/transfers/act-on-transfers";
import { getTransfer, listTransfers } from "@/lib/links/transfers/read-transfers";
import { logExport, transferFilter, transfersAction } from "@/lib/links/transfers/schemas";
import { byId } from "@/lib/platform/access/schemas";
import { BYTES, CSV, op, type Operations, WHOLE } from "../operation";

const LINK = {
  name: "Larkfield's server",
  mailbox: "LARKFIELD",
  kind: "sftp",
  push: true,
  primary: { host: "sftp.larkfield.example", user: "postroom", password: "a long password" },
};

export const transfers = {
  "GET /links": op("transfers.read", "List links", listLinks, linkFilter),
  "POST /links": op("links.manage", "Add a link", addLink, linkInput, { status: 201, example: LINK }),
  "GET /links/choices": op(
    "links.manage",
    "List the queues, folders and commands that a link may use",
    readLinkChoices,
  ),
  "POST /links/preview": op("links.manage", "Preview the names that a link would give", previewName, namePreview),
  "GET /links/{id}": op("transfers.read", "Read a link", getLink, byId),
  "PUT /links/{id}": op("links.manage", "Edit a link", editLink, linkEdit, {
    example: { link: LINK },
    notes: "A secret or pin that is left out is kept.",
  }),
  "DELETE /links/{id}": op("links.manage", "Remove a link", removeLink, byId),
  "POST /links/{id}/test": op("transfers.work", "Test a link", testLink, byId),
  "POST /links/{id}/pull": op("transfers.work", "Pull now", pullNow, byId),
  "POST /links/{id}/pause": op("transfers.work", "Pause a link", pauseLink, byId),
  "POST /links/{id}/start": op("transfers.work", "Start a link", startLink, byId),
  "POST /links/{id}/trust": op("transfers.work", "Trust a site's new key", trustKey, keyTrust, {
    needs: "links.manage",
    notes: "`fingerprint` must be the site's `offered`.",
  }),
  "GET /links/{id}/onboarding": op("transfers.read", "Download a CPS link's set-up sheet", BYTES, logExport),
  "GET /transfers": op("transfers.read", "List transfers", listTransfers, transferFilter),
  "GET /transfers/csv": op("transfers.read", "Export transfers", CSV, transferFilter, WHOLE),
  "POST /transfers/actions": op("transfers.work", "Act on several transfers", actOnTransfers, transfersAction),
  "GET /transfers/{id}": op("transfers.read", "Read a transfer, with its last 30 attempts", getTransfer, byId),
  "GET /transfers/{id}/log": op("transfers.read", "Download a transfer's log", BYTES, logExport),
  "POST /transfers/{id}/{action}": op(
    "transfers.work",
    "Resume, resend or cancel a transfer",
    getTransfer,
    transfersAction.pick({ action: true }).extend(byId.shape),
  ),
  "GET /transfer-queues": op("transfers.read", "List queues", listQueues),
  "POST /transfer-queues": op("links.manage", "Add a queue", addQueue, queueInput, { status: 201 }),
  "PUT /transfer-queues/{id}": op("links.manage", "Edit a queue", editQueue, byId, { body: queueInput }),
  "DELETE /transfer-queues/{id}": op("links.manage", "Remove a queue", removeQueue, byId),
  "POST /transfer-queues/{id}/hold": op("transfers.work", "Hold a queue", holdQueue, byId),
  "POST /transfer-queues/{id}/release": op("transfers.work", "Release a queue", holdQueue, byId),
} satisfies Operations;
