"use server";

import { action } from "@/app/_server/action";
import { checkFileAgain } from "@/lib/mail/checks/check-file";
import { correctFile, previewCorrection } from "@/lib/mail/corrections/correct-file";
import { deleteProfile, saveProfile } from "@/lib/partners/profiles/change-profiles";
import { saveDocumentRules } from "@/lib/partners/profiles/document-rules";

export const checkFileAgainAction = action("mail.work", checkFileAgain);
export const previewCorrectionAction = action("mail.work", previewCorrection);
export const correctFileAction = action("mail.work", correctFile);
export const saveProfileAction = action("partners.manage", saveProfile);
export const deleteProfileAction = action("partners.manage", deleteProfile);
export const saveDocumentRulesAction = action("partners.manage", saveDocumentRules);
