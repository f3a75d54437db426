import { z } from "zod";
import { sendOptions } from "@/lib/mail/intake/schemas";
import { sendAsCaller } from "@/lib/mail/own/send";
import { actOnEntries, actOnEntry, deleteAllEntries } from "@/lib/mail/queues/act-on-entries";
import { severalEntries } from "@/lib/mail/queues/download-entries";
import { getEntry, listEntries } from "@/lib/mail/queues/list-entries";
import { getMailbox, listMailboxes, mailboxFilter } from "@/lib/mail/queues/list-mailboxes";
import { byNumber, entriesAction, entryFilter, wholeQueue } from "@/lib/mail/queues/schemas";
import { byMailbox } from "@/lib/partners/schemas";
import { BYTES, CSV, op, type Operations, WHOLE, ZIP } from "../operation";

const QUEUE_NOTES =
  "`source`, `destination`, `name` and `reference` take wildcards, and `from` and `to` are days. The pending queue is the default and starts with its oldest entry; the done log starts with its newest. A program that collects should ask for `state=waiting`, because an entry on hold is listed but cannot be downloaded.";

export const mailboxes = {
  "GET /mailboxes": op("mailboxes.read", "List mailboxes, with their pending counts", listMailboxes, mailboxFilter),
  "GET /mailboxes/{mailbox}": op("mailboxes.read", "Read a mailbox", getMailbox, byMailbox),
  "POST /mailboxes/{mailbox}/send": op(
    "mailboxes.use",
    "Send a file",
    sendAsCaller,
    sendOptions.extend(byMailbox.shape),
    {
      upload: "The file itself, not a form. It is kept byte for byte.",
      status: 201,
      once: true,
      notes:
        "Without `to` it is routed from its data. It is committed whether it was delivered or held, so look at `held`.",
      example: { filename: "order.edi" },
    },
  ),
  "GET /mailboxes/{mailbox}/entries": op("mailboxes.read", "List a mailbox's entries", listEntries, entryFilter, {
    notes: QUEUE_NOTES,
  }),
  "DELETE /mailboxes/{mailbox}/entries": op("mail.work", "Delete the pending queue", deleteAllEntries, wholeQueue, {
    notes: "As far as the entry `upTo`, if given. Any other parameter is refused.",
  }),
  "GET /entries": op("mailboxes.read", "List every mailbox's entries", listEntries, entryFilter, {
    notes: QUEUE_NOTES,
  }),
  "GET /entries/csv": op("mailboxes.read", "Export entries", CSV, entryFilter, WHOLE),
  "GET /entries/zip": op("mailboxes.read", "Download several entries", ZIP, severalEntries),
  "POST /entries/actions": op("mailboxes.use", "Act on several entries", actOnEntries, entriesAction, {
    once: true,
    notes: "Those whose state does not allow it are in `refused`. A partner may only receive, abort and reload.",
  }),
  "GET /entries/{number}": op("mailboxes.read", "Read an entry", getEntry, byNumber),
  "GET /entries/{number}/content": op(
    "mailboxes.read",
    "Download an entry",
    BYTES,
    byNumber.extend({ original: z.boolean().optional() }),
    {
      notes:
        "In the mailbox's delivery form, or 409 if it does not fit; as sent with `original=true`. The entry stays pending.",
    },
  ),
  "POST /entries/{number}/received": op("mailboxes.use", "Confirm a pickup", actOnEntry, byNumber, { once: true }),
  "POST /entries/{number}/aborted": op("mailboxes.use", "Report a pickup that failed", actOnEntry, byNumber, {
    once: true,
  }),
  "POST /entries/{number}/hold": op("mailboxes.use", "Put an entry on hold", actOnEntry, byNumber, {
    once: true,
    needs: "mail.work",
  }),
  "POST /entries/{number}/release": op("mailboxes.use", "Take an entry off hold", actOnEntry, byNumber, {
    once: true,
    needs: "mail.work",
  }),
  "POST /entries/{number}/reload": op("mailboxes.use", "Queue an entry again", actOnEntry, byNumber, {
    once: true,
    status: 201,
    notes: "Answers the new entry.",
  }),
  "DELETE /entries/{number}": op("mail.work", "Delete an entry", actOnEntry, byNumber),
} satisfies Operations;
