"use server";

import { action } from "@/app/_server/action";
import { renewCertificate, uploadCertificate } from "@/lib/listeners/identity/server-identity";

export const uploadCertificateAction = action("connections.manage", uploadCertificate);
export const renewCertificateAction = action("connections.manage", renewCertificate);
