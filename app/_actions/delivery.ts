"use server";

import { action } from "@/app/_server/action";
import { previewDeliveryForm, saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { changeTranslationSettings, uploadTranslateTable } from "@/lib/mail/delivery/translate-tables";

export const saveDeliveryFormAction = action("partners.manage", saveDeliveryForm);
export const previewDeliveryFormAction = action("partners.manage", previewDeliveryForm);
export const uploadTranslateTableAction = action("settings.manage", uploadTranslateTable);
export const changeTranslationSettingsAction = action("settings.manage", changeTranslationSettings);
