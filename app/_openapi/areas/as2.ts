import { listAs2Messages } from "@/lib/mail/as2/read-messages";
import { evidencePart, messageFilter } from "@/lib/mail/as2/states";
import {
  exportKey,
  generateCertificate,
  importCertificate,
  retireCertificate,
  scheduleCertificate,
} from "@/lib/partners/as2/change-certificates";
import { listExpiringCertificates } from "@/lib/partners/as2/expiring";
import { changeAs2Settings, getAs2Settings, removeAs2 } from "@/lib/partners/as2/partner-settings";
import type { As2Setup } from "@/lib/partners/as2/read-setup";
import {
  as2PartnerChange,
  certificateDownload,
  certificateImport,
  certificateOrder,
  certificateUse,
  keyExport,
  stationSchema,
} from "@/lib/partners/as2/schemas";
import { changeStation, getStation } from "@/lib/partners/as2/station";
import { byMailbox } from "@/lib/partners/schemas";
import { byId } from "@/lib/platform/access/schemas";
import { BYTES, op, type Operations, shaped } from "../operation";

export const as2 = {
  "GET /as2/station": op("partners.read", "Read the hub's AS2 settings", getStation),
  "PUT /as2/station": op("settings.manage", "Change the hub's AS2 settings", changeStation, stationSchema, {
    partial: true,
  }),
  "GET /as2/partners": op("partners.read", "List AS2 partners, with their certificates", shaped<As2Setup["partners"]>),
  "GET /as2/partners/{mailbox}": op("partners.read", "Read a mailbox's AS2 settings", getAs2Settings, byMailbox),
  "PUT /as2/partners/{mailbox}": op(
    "partners.manage",
    "Set a mailbox's AS2 settings",
    changeAs2Settings,
    as2PartnerChange,
    {
      example: { id: "LARKFIELD-AS2" },
      notes: "`signWith` is the id of one of the hub's certificates, or null for whichever is current.",
    },
  ),
  "DELETE /as2/partners/{mailbox}": op("partners.manage", "Stop a mailbox using AS2", removeAs2, byMailbox),
  "GET /as2/certificates": op("partners.read", "List the hub's own certificates", shaped<As2Setup["own"]>),
  "POST /as2/certificates": op("partners.manage", "Import a certificate", importCertificate, certificateImport, {
    status: 201,
    notes: "`content` is PEM, or base 64. `useFrom` is `now`, `standby` or a date.",
  }),
  "POST /as2/certificates/generate": op(
    "partners.manage",
    "Generate a certificate",
    generateCertificate,
    certificateOrder,
    { status: 201, notes: "`useFrom` is `now`, `standby` or a date." },
  ),
  "GET /as2/certificates/expiring": op(
    "partners.read",
    "List certificates near their expiry",
    listExpiringCertificates,
  ),
  "GET /as2/certificates/{id}": op("partners.read", "Download a certificate", BYTES, certificateDownload),
  "DELETE /as2/certificates/{id}": op("partners.manage", "Retire a certificate", retireCertificate, byId),
  "POST /as2/certificates/{id}/use": op(
    "partners.manage",
    "Use a certificate, now or from a time",
    scheduleCertificate,
    certificateUse,
    { inQuery: true, notes: "`useFrom` is `now`, `standby` or a date." },
  ),
  "POST /as2/certificates/{id}/key": op(
    "partners.manage",
    "Export a private key under a password",
    exportKey,
    keyExport,
    { notes: "The answer's `content` is PKCS#12, in base 64." },
  ),
  "GET /as2/messages": op("mail.read", "List AS2 messages", listAs2Messages, messageFilter),
  "GET /as2/messages/{id}/{part}": op(
    "mail.read",
    "Download a message, its receipt or its certificate",
    BYTES,
    evidencePart,
  ),
} satisfies Operations;
