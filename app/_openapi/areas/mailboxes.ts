import { z } from "zod";
import { sendOptions } from "@/lib/mail/intake/schemas";
import { sendFile } from "@/lib/mail/intake/send-file";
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
  "GET /mailboxes": op("mail.read", "List mailboxes, with their pending counts", listMailboxes, mailboxFilter),
  "GET /mailboxes/{mailbox}": op("mail.read", "Read a mailbox", getMailbox, byMailbox),
  "POST /mailboxes/{mailbox}/send": op("mail.work", "Send a file", sendFile, sendOptions.extend(byMailbox.shape), {
    upload: "The file itself, not a form. It is kept byte for byte.",
    status: 201,
    once: true,
    notes:
      "Without `to` it is routed from its data. It is committed whether it was delivered or held, so look at `held`.",
    example: { filename: "order.edi" },
  }),
  "GET /mailboxes/{mailbox}/entries": op("mail.read", "List a mailbox's entries", listEntries, entryFilter, {
    notes: QUEUE_NOTES,
  }),
  "DELETE /mailboxes/{mailbox}/entries": op("mail.work", "Delete the pending queue", deleteAllEntries, wholeQueue, {
    notes: "As far as the entry `upTo`, if given. Any other parameter is refused.",
  }),
  "GET /entries": op("mail.read", "List every mailbox's entries", listEntries, entryFilter, { notes: QUEUE_NOTES }),
  "GET /entries/csv": op("mail.read", "Export entries", CSV, entryFilter, WHOLE),
  "GET /entries/zip": op("mail.read", "Download several entries", ZIP, severalEntries),
  "POST /entries/actions": op("mail.work", "Act on several entries", actOnEntries, entriesAction, {
    once: true,
    notes: "Those whose state does not allow it are in `refused`.",
  }),
  "GET /entries/{number}": op("mail.read", "Read an entry", getEntry, byNumber),
  "GET /entries/{number}/content": op(
    "mail.read",
    "Download an entry",
    BYTES,
    byNumber.extend({ original: z.boolean().optional() }),
    {
      notes:
        "In the mailbox's delivery form, or 409 if it does not fit; as sent with `original=true`. The entry stays pending.",
    },
  ),
  "POST /entries/{number}/received": op("mail.work", "Confirm a pickup", actOnEntry, byNumber, { once: true }),
  "POST /entries/{number}/aborted": op("mail.work", "Report a pickup that failed", actOnEntry, byNumber, {
    once: true,
  }),
  "POST /entries/{number}/hold": op("mail.work", "Put an entry on hold", actOnEntry, byNumber, { once: true }),
  "POST /entries/{number}/release": op("mail.work", "Take an entry off hold", actOnEntry, byNumber, { once: true }),
  "POST /entries/{number}/reload": op("mail.work", "Queue an entry again", actOnEntry, byNumber, {
    once: true,
    status: 201,
    notes: "Answers the new entry.",
  }),
  "DELETE /entries/{number}": op("mail.work", "Delete an entry", actOnEntry, byNumber),
} satisfies Operations;
