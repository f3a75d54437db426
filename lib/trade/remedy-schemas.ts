import { z } from "zod";
import { id, line, wholeNumber } from "@/lib/platform/fields";

/** `id` is that of an unmatched item. */
export const orderChoice = z.object({ id, orderNumber: line(80).min(1, "Give the order's number.") });

/** `place` counts the document's lines from 0, and `line` is the id of an order line. */
export const lineChoice = z.object({ id, place: wholeNumber(0, 1_000_000), line: line(300).min(1, "Choose a line.") });
