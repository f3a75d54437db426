import { listLockouts, unlockMailbox } from "@/lib/listeners/guard/lockouts";
import { addKey, changeAccess, getAccess, keyRemoval, removeKey } from "@/lib/listeners/guard/mailbox-access";
import { byAddress, listBlocked, unblockAddress } from "@/lib/listeners/guard/offenders";
import { changeRules, getRules } from "@/lib/listeners/guard/rules";
import { accessChange, guardRules, newKey } from "@/lib/listeners/guard/schemas";
import { certificateUpload } from "@/lib/listeners/identity/schemas";
import { getIdentity, renewCertificate, uploadCertificate } from "@/lib/listeners/identity/server-identity";
import { disconnect, getConnection, listConnections } from "@/lib/listeners/operator/connections";
import { listListeners, setListenerMode } from "@/lib/listeners/operator/listeners";
import { connectionFilter, modeChange } from "@/lib/listeners/operator/schemas";
import { byMailbox } from "@/lib/partners/schemas";
import { byId } from "@/lib/platform/access/schemas";
import { BYTES, CSV, op, type Operations, WHOLE } from "../operation";

export const connections = {
  "GET /connections": op("connections.read", "List connections", listConnections, connectionFilter),
  "GET /connections/csv": op("connections.read", "Export connections", CSV, connectionFilter, WHOLE),
  "GET /connections/{id}": op("connections.read", "Read a connection, with its transcript", getConnection, byId),
  "POST /connections/{id}/disconnect": op("connections.manage", "Disconnect a caller", disconnect, byId),
  "GET /listeners": op("connections.read", "List listeners", listListeners),
  "PUT /listeners/{listener}/mode": op(
    "connections.manage",
    "Open, drain or suspend a listener",
    setListenerMode,
    modeChange,
  ),
  "GET /listeners/identity": op(
    "connections.read",
    "Read the TLS certificate's facts and the public host keys",
    getIdentity,
  ),
  "GET /listeners/identity/certificate": op("connections.read", "Download the TLS certificate as PEM", BYTES),
  "PUT /listeners/identity/certificate": op(
    "connections.manage",
    "Upload a TLS certificate, in PEM",
    uploadCertificate,
    certificateUpload,
  ),
  "POST /listeners/identity/certificate": op(
    "connections.manage",
    "Generate a TLS certificate for the public host name",
    renewCertificate,
  ),
  "GET /guard/rules": op("connections.read", "Read the guard's rules", getRules),
  "PATCH /guard/rules": op("connections.manage", "Change the guard's rules", changeRules, guardRules, {
    partial: true,
    example: { blockAfter: 10 },
  }),
  "GET /guard/blocks": op("connections.read", "List blocked addresses", listBlocked),
  "DELETE /guard/blocks/{address}": op("connections.manage", "Unblock an address", unblockAddress, byAddress),
  "GET /guard/locks": op("connections.read", "List locked mailboxes", listLockouts),
  "DELETE /guard/locks/{mailbox}": op("connections.manage", "Unlock a mailbox", unlockMailbox, byMailbox),
  "GET /mailboxes/{mailbox}/access": op("connections.read", "Read how a mailbox may log in", getAccess, byMailbox),
  "PUT /mailboxes/{mailbox}/access": op(
    "connections.manage",
    "Set how a mailbox may log in",
    changeAccess,
    accessChange,
  ),
  "POST /mailboxes/{mailbox}/keys": op("connections.manage", "Add an SSH public key", addKey, newKey, { status: 201 }),
  "DELETE /mailboxes/{mailbox}/keys/{id}": op("connections.manage", "Remove an SSH public key", removeKey, keyRemoval),
} satisfies Operations;
