import { z } from "zod";
import { GRAMMARS } from "../grammar/grammars";
import { parsePicture } from "../grammar/picture";

const word = z.string().min(1).max(40);
const words = z.array(word).min(1).max(200);
const tag = z.string().regex(/^[A-Z][A-Z0-9]{1,2}$/, "A segment tag is two or three capitals or digits.");
const condition = z.strictObject({ element: word, values: words });

const common = {
  /** `off` keeps a rule in the list without applying it. */
  severity: z.enum(["error", "warning", "off"]),
  /** Only in this type of message. */
  message: word.optional(),
  segment: tag,
  /** Only where another element of the segment has one of these values. */
  when: condition.optional(),
  /** Why, in the partner's terms. It is added to the finding. */
  note: z.string().max(200).optional(),
};
const rule = <K extends string, S extends z.ZodRawShape>(kind: K, shape: S) =>
  z.strictObject({ kind: z.literal(kind), ...common, ...shape });

/** Every kind takes time in proportion to one value. None runs a pattern that a user wrote. */
export const ruleSchema = z.discriminatedUnion("kind", [
  rule("required", { element: word.optional() }),
  rule("unused", { element: word.optional() }),
  rule("codes", { element: word, values: words }),
  /** In a mask, 9 is a digit, A a letter and X any character. Anything else stands for itself. */
  rule("shape", { element: word, masks: words }),
  rule("picture", {
    element: word,
    picture: word.refine(
      (text) => parsePicture(text) !== undefined,
      "Give a picture such as X(20), 9(13)F or 9(10)V9(4).",
    ),
  }),
  /** Changes how much one of the grammar's own findings matters. */
  rule("severity", { element: word.optional(), code: word }),
  rule("sscc", { element: word }),
  rule("window", { element: word, days: z.int().min(0).max(3660) }),
  rule("asn-reference", { element: word }),
  rule("pallet-quantities", {}),
]);

/** How this partner wants TRADACOMS written. */
const conventionsSchema = z
  .strictObject({
    syntax: z.enum(["ANA", "ANAA"]),
    priority: z.string().length(1),
    receiverName: z.string().max(35),
    reconciliation: z.boolean(),
    /** By message type, where it is not the grammar's. */
    versions: z.record(word, z.string().regex(/^\d$/)),
    /** STX's application reference, by transaction code. */
    applications: z.record(word, z.string().max(14)),
    /** What the file header's DNA segments say, by the type of that header: a code table and a value. */
    narratives: z.record(word, z.array(z.tuple([word, word])).max(10)),
    /** The registered text that carries an order line's reference, and which of the four pairs it is in. */
    lineReference: z.strictObject({ code: z.enum(["043", "082"]), pair: z.int().min(1).max(4) }),
    /** The currency is stated in each order and file, even if it is sterling. */
    currency: z.boolean(),
    /** ORD says N for a new order and A for an amended one. */
    orderCode: z.boolean(),
  })
  .partial();

export const profileSchema = z
  .strictObject({
    id: z
      .string()
      .max(40)
      .regex(/^[a-z0-9][a-z0-9-]*$/, "Use small letters, digits and hyphens."),
    name: z.string().trim().min(1).max(100),
    format: z.enum(["tradacoms", "edifact", "x12"]),
    /** It is suggested for a file whose first segments meet every condition of any one list. */
    recognise: z
      .array(
        z
          .array(condition.extend({ segment: tag }))
          .min(1)
          .max(10),
      )
      .max(20),
    conventions: conventionsSchema,
    rules: z.array(ruleSchema).max(500),
  })
  .superRefine(({ format, rules, recognise }, context) => {
    const check = (path: (string | number)[], segment: string, element: string | undefined): void => {
      const spec = GRAMMARS[format].segments.get(segment);
      const address = element === undefined ? undefined : spec?.paths.get(element.replace(/#\w+$/, ""));
      const refuse = (message: string): void => context.addIssue({ code: "custom", path, message });
      if (element === undefined) return;
      if (!address) refuse(spec ? `${segment} has no element ${element}.` : `${segment} is not a known segment.`);
      else if (address.part.secret) refuse("A rule cannot look at a password.");
    };
    rules.forEach((item, i) => {
      check(["rules", i, "element"], item.segment, "element" in item ? item.element : undefined);
      check(["rules", i, "when"], item.segment, item.when?.element);
      if (item.kind === "required" && !item.element && !item.message) {
        context.addIssue({
          code: "custom",
          path: ["rules", i, "message"],
          message: "Say which message must have this segment.",
        });
      }
    });
    recognise.forEach((list, i) =>
      list.forEach(({ segment, element }, j) => check(["recognise", i, j], segment, element)),
    );
  });

export type Profile = z.infer<typeof profileSchema>;
export type Rule = z.infer<typeof ruleSchema>;
export type Conventions = Profile["conventions"];
