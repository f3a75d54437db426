import { z } from "zod";
import { id, optional, paragraph, wholeNumber } from "@/lib/platform/fields";
import { numberCursor, pageSize } from "@/lib/platform/paging";
import { recipients } from "../email/schemas";
import { RULE_NAMES, type RuleName, RULES, UNITS } from "./rules";

export interface RuleSetting {
  on: boolean;
  threshold: number;
  recipients: string[];
}

const ruleChange = (name: RuleName) => {
  const { min, max } = UNITS[RULES[name].unit];
  return z
    .strictObject({ on: z.boolean("Give true or false."), threshold: wholeNumber(min, max), recipients })
    .partial();
};

const eachRule = Object.fromEntries(RULE_NAMES.map((name) => [name, ruleChange(name)]));

/** Whatever is left out stays as it is. */
export const rulesChange = z.strictObject({
  /** They are sent every rule's alerts. */
  recipients: recipients.optional(),
  rules: z
    .strictObject(eachRule as Record<RuleName, ReturnType<typeof ruleChange>>)
    .partial()
    .optional(),
});

export const alertFilter = z.object({
  state: optional(z.enum(["open", "closed"], "Give open or closed.")).transform((state) => state ?? "open"),
  rule: optional(z.enum(RULE_NAMES, `Give one of ${RULE_NAMES.join(", ")}.`)),
  assignee: optional(z.union([z.enum(["me", "nobody"]), id], "Give me, nobody or a user's ID.")),
  after: numberCursor,
  limit: pageSize,
});

/** Null gives it to nobody. */
export const assignment = z.object({ id, userId: z.union([z.null(), id], "Give a user's ID, or null.") });

export const alertComment = z.object({ id, text: paragraph(2000).min(1, "Write something first.") });
