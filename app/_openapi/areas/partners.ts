import { z } from "zod";
import { onboardPartner, pushField } from "@/lib/links/onboard-partner";
import { getConnectionSheet } from "@/lib/listeners/operator/connection-sheet";
import { getDeliveryForm, previewDeliveryForm, saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { addIdentity, allowExchange, setSuspended, setSwitcher } from "@/lib/partners/adjust-partner";
import { formTrial, mailboxForm } from "@/lib/partners/delivery-form";
import { deleteProfile, saveProfile } from "@/lib/partners/profiles/change-profiles";
import { getDocumentRules, saveDocumentRules } from "@/lib/partners/profiles/document-rules";
import { listProfiles, type ProfileView } from "@/lib/partners/profiles/read-profiles";
import { byProfile, mailboxRules, profileDraft } from "@/lib/partners/profiles/schemas";
import { getPartner, listPartners, partnerFilter } from "@/lib/partners/read-partners";
import { readSample } from "@/lib/partners/read-sample";
import { editPartner } from "@/lib/partners/save-partner";
import { byMailbox, mailboxPair, newIdentity, partnerEdit, partnerInput, suspension } from "@/lib/partners/schemas";
import { byId } from "@/lib/platform/access/schemas";
import { op, type Operations, shaped } from "../operation";

const onboarding = z.strictObject({
  ...partnerInput.shape,
  mailboxes: z.array(partnerInput.shape.mailboxes.element.safeExtend({ push: pushField.nullish() })).min(1),
});

const PARTNER = { name: "Larkfield Press", mailboxes: [{ code: "LARKFIELD", ediIds: ["9521200000016"] }] };

export const partners = {
  "GET /partners": op("partners.read", "List partners", listPartners, partnerFilter, {
    notes: "`q` is part of a name, code or identity.",
  }),
  "POST /partners": op("partners.manage", "Onboard a partner", onboardPartner, onboarding, {
    status: 201,
    example: PARTNER,
    notes: "Answers the partner, with any password that was generated. An unknown field is refused.",
  }),
  "GET /partners/{id}": op("partners.read", "Read a partner", getPartner, byId),
  "PUT /partners/{id}": op("partners.manage", "Edit a partner", editPartner, partnerEdit, {
    example: { partner: PARTNER },
    notes: "`version` is the one that you read. If the partner has changed since, the answer is 409.",
  }),
  "PATCH /partners/{id}": op("partners.manage", "Suspend or resume a partner", setSuspended, suspension),
  "GET /partners/{id}/sheet": op("connections.read", "Read a partner's connection sheet", getConnectionSheet, byId),
  "POST /previews/parties": op("partners.manage", "Find the identities in a sample file", readSample, undefined, {
    upload: "An EDI file. It is not kept.",
  }),
  "POST /mailboxes/{mailbox}/identities": op("partners.manage", "Add an EDI identity", addIdentity, newIdentity, {
    example: { value: "9521200000016" },
  }),
  "POST /mailboxes/{mailbox}/exchange": op(
    "partners.manage",
    "Let two mailboxes exchange files",
    allowExchange,
    mailboxPair,
  ),
  "POST /mailboxes/{mailbox}/switcher": op(
    "partners.manage",
    "Let another mailbox send and receive for this one",
    setSwitcher,
    mailboxPair,
  ),
  "POST /mailboxes/{mailbox}/reset-password": op(
    "partners.manage",
    "Generate a new password",
    shaped<{ password: string }>,
    byMailbox,
  ),
  "GET /mailboxes/{mailbox}/delivery-form": op(
    "partners.read",
    "Read a mailbox's delivery form",
    getDeliveryForm,
    byMailbox,
  ),
  "PUT /mailboxes/{mailbox}/delivery-form": op(
    "partners.manage",
    "Replace a mailbox's delivery form",
    saveDeliveryForm,
    byMailbox,
    { body: mailboxForm.shape.form },
  ),
  "POST /previews/delivery-form": op(
    "partners.manage",
    "Try a delivery form on some text",
    previewDeliveryForm,
    formTrial,
  ),
  "GET /mailboxes/{mailbox}/document-rules": op(
    "partners.read",
    "Read a mailbox's profiles and acknowledgement rules",
    getDocumentRules,
    byMailbox,
  ),
  "PUT /mailboxes/{mailbox}/document-rules": op(
    "partners.manage",
    "Replace a mailbox's profiles and acknowledgement rules",
    saveDocumentRules,
    byMailbox,
    { body: mailboxRules.shape.rules },
  ),
  "GET /profiles": op("partners.read", "List profiles", listProfiles),
  "POST /profiles": op("partners.manage", "Add or replace a profile", saveProfile, profileDraft, {
    notes: "`version` is 0 for a new profile, and otherwise the one in the list.",
  }),
  "GET /profiles/{id}": op("partners.read", "Read a profile", shaped<ProfileView["profile"]>, byProfile, {
    notes: "As `postroom inspect --profile` reads it.",
    example: { id: "larkfield-orders" },
  }),
  "DELETE /profiles/{id}": op("partners.manage", "Delete a profile", deleteProfile, byProfile, {
    example: { id: "larkfield-orders" },
  }),
} satisfies Operations;
