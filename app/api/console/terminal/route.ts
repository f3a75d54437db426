import { api, readJson } from "@/app/_server/api";
import { runAtConsole } from "@/lib/listeners/terminal/console";

// Not a server action: an auditor may type here too, and each command checks the role for itself.
export const POST = api("mail.read", async (ctx, { request }) => runAtConsole(ctx, await readJson(request)));
