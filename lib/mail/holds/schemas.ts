import { z } from "zod";
import { mailboxCode } from "@/lib/partners/schemas";
import { id } from "@/lib/platform/fields";

export const byHand = z.object({ id, to: mailboxCode });

export const byCause = z.object({
  causes: z
    .array(
      z
        .string()
        .max(2000)
        .regex(/^[^\0]*$/),
    )
    .min(1)
    .max(200),
});
