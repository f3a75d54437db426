import { z } from "zod";
import { day, line, optional } from "@/lib/platform/fields";
import { numberCursor, pageSize } from "@/lib/platform/paging";
import { LISTENER_NAMES } from "../names";

const listener = z.enum(LISTENER_NAMES, `Give one of ${LISTENER_NAMES.join(", ")}.`);

export const modeChange = z.object({
  listener,
  mode: z.enum(["open", "draining", "suspended"], "Give open, draining or suspended."),
});

export const connectionFilter = z.object({
  state: optional(z.enum(["open", "past"], "Give open or past.")),
  listener: optional(listener),
  mailbox: optional(line(80)),
  address: optional(line(60)),
  from: optional(day),
  to: optional(day),
  after: numberCursor,
  limit: pageSize,
});
