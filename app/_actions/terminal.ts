"use server";

import { action } from "@/app/_server/action";
import { setPasswordAtConsole } from "@/lib/listeners/terminal/console";

export const setPasswordAtConsoleAction = action("partners.manage", setPasswordAtConsole);
