"use server";

import { action } from "@/app/_server/action";
import { changeArchive, requestPurge } from "@/lib/oversight/evidence/archive";
import { placeLegalHold, releaseLegalHold } from "@/lib/oversight/evidence/legal-holds";

export const changeArchiveAction = action("archive.manage", changeArchive);
export const requestPurgeAction = action("archive.manage", requestPurge);
export const placeLegalHoldAction = action("archive.manage", placeLegalHold);
export const releaseLegalHoldAction = action("archive.manage", releaseLegalHold);
