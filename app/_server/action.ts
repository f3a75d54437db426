import type { ActionResult } from "@/components/ui/action-result";
import { type Permission, requirePermission } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { explain } from "@/lib/platform/database/faults";
import { webRuntime } from "@/lib/platform/web-runtime";
import { browserContext } from "./caller";

/** Makes a use case a server action. Next.js hides the message of a thrown error, so a refusal is returned. */
export function action<Input, Output>(
  permission: Permission | "public",
  useCase: (ctx: Context, input: Input) => Promise<Output>,
): (input: Input) => Promise<ActionResult<Output>> {
  return async (input) => {
    try {
      const ctx = await browserContext();
      if (permission !== "public") requirePermission(ctx, permission);
      return { ok: true, value: await useCase(ctx, input) };
    } catch (error) {
      const { code, message, fields } = explain(error, webRuntime().hub.log);
      return { ok: false, code, message, fields };
    }
  };
}
