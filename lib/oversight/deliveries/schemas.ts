import { z } from "zod";
import { id, optional } from "@/lib/platform/fields";
import { numberCursor, pageSize } from "@/lib/platform/paging";

export const DELIVERY_STATES = { waiting: "Waiting", sent: "Delivered", failed: "Failed" } as const;

const lane = optional(z.union([z.literal("email"), id], "Give email, or a webhook's ID."));

export const deliveryFilter = z.object({
  state: optional(z.enum(["waiting", "sent", "failed"], "Give waiting, sent or failed.")),
  to: lane,
  alert: optional(id),
  after: numberCursor,
  limit: pageSize,
});

export const failedDeliveries = z.object({ to: lane });
