import type { z } from "zod";
import { bad, good, type Reading } from "@/lib/formats/records";

/** Reads a cell by the schema that its form uses. A line break inside the cell counts as a space. */
export function readBy<Value>(schema: z.ZodType<Value>): (text: string) => Reading<Value> {
  return (text) => {
    const { data, error } = schema.safeParse(text.replace(/\s+/g, " "));
    return error ? bad(error.issues[0]!.message) : good(data);
  };
}
