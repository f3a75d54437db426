"use server";

import { action } from "@/app/_server/action";
import { requestDemo } from "@/lib/demo/progress";
import { changeSettings } from "@/lib/platform/settings/settings";

export const changeSettingsAction = action("settings.manage", changeSettings);
export const requestDemoAction = action("settings.manage", requestDemo);
