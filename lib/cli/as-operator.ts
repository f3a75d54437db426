import { readConfig } from "@/lib/platform/config";
import type { Actor, Context } from "@/lib/platform/context";
import { createLog } from "@/lib/platform/log";
import { openInstallation } from "./installation";

/** Whoever can run the command can read the database's password too, so it acts as an admin. */
export const OPERATOR: Actor = { kind: "command", name: "Command line", role: "admin" };

/** Prints what `act` returns. */
export async function asOperator(act: (ctx: Context) => Promise<string>): Promise<void> {
  const config = readConfig(process.env);
  const { hub, close } = await openInstallation(config, createLog(config.logLevel));
  try {
    console.log(await act({ ...hub, actor: OPERATOR }));
  } finally {
    await close();
  }
}
