"use server";

import { action } from "@/app/_server/action";
import * as certificates from "@/lib/partners/as2/change-certificates";
import { changeAs2Settings, removeAs2 } from "@/lib/partners/as2/partner-settings";
import { changeStation } from "@/lib/partners/as2/station";

export const changeStationAction = action("settings.manage", changeStation);
export const changeAs2SettingsAction = action("partners.manage", changeAs2Settings);
export const removeAs2Action = action("partners.manage", removeAs2);
export const generateCertificateAction = action("partners.manage", certificates.generateCertificate);
export const importCertificateAction = action("partners.manage", certificates.importCertificate);
export const scheduleCertificateAction = action("partners.manage", certificates.scheduleCertificate);
export const retireCertificateAction = action("partners.manage", certificates.retireCertificate);
export const exportKeyAction = action("partners.manage", certificates.exportKey);
