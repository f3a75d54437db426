import { z } from "zod";
import { partnerInput } from "@/lib/partners/schemas";

/** As much of JSON Schema 2020-12 as the description uses. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  format?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  anyOf?: Schema[];
  oneOf?: Schema[];
}

export const REF_PREFIX = "#/components/schemas/";

/** It also takes a bare string, in a step that zod cannot see into. */
const IDENTITY: z.core.$ZodType = partnerInput.shape.mailboxes.element.shape.ediIds.unwrap().element;

/** A pattern would refuse good input if the text is tidied before it is matched, or if the pattern needs its flags. */
function misleads({ _zod: { def } }: z.core.$ZodCheck<never>): boolean {
  return def.check === "overwrite" || ("pattern" in def && def.pattern instanceof RegExp && def.pattern.flags !== "");
}

function convert(schema: z.core.$ZodType, io: "input" | "output"): Schema {
  const { $schema, ...converted } = z.toJSONSchema(schema, {
    io,
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod;
      if (jsonSchema.format || def.checks?.some(misleads)) {
        delete jsonSchema.pattern;
        delete jsonSchema.allOf;
      }
      if (zodSchema === IDENTITY) {
        const asObject = { ...jsonSchema };
        for (const key of Object.keys(asObject)) Reflect.deleteProperty(jsonSchema, key);
        jsonSchema.anyOf = [{ type: "string" }, asObject];
      }
      // A number may also come as text, as it does from a form. The limits are on the number.
      if (def.type === "pipe" && def.out._zod.def.type === "number" && def.in._zod.def.type === "union") {
        delete jsonSchema.anyOf;
        delete jsonSchema.type;
        Object.assign(jsonSchema, convert(def.out, "output"));
      }
    },
  });
  return converted as Schema;
}

/** What a caller may give to a zod schema. */
export function inputSchema(schema: z.ZodType): Schema {
  return convert(schema, "input");
}

export function choicesOf(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
}
