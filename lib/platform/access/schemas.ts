import { z } from "zod";
import { email, id, line, optional, password } from "../fields";
import { role } from "./roles";

const name = line(100).min(1, "Give a name.");
const current = z.string().min(1, "Give your current password.").max(200);
const code = line(40).min(1, "Give the code.");

/** The answer to a right password that came without the code that its user needs. */
export const CODE_NEEDED = "Give the code from your authenticator app.";

/** For the partner role: the code of any of that partner's mailboxes. */
export const partner = optional(line(17).toUpperCase());

export function checkPartner(given: { role?: string; partner?: string }, check: z.RefinementCtx): void {
  if ((given.role === "partner") === (given.partner !== undefined)) return;
  const message = given.partner
    ? "Only the partner role belongs to a partner."
    : "Say which partner, by the code of one of its mailboxes.";
  check.addIssue({ code: "custom", path: ["partner"], message });
}

export const newUser = z.object({ email, name, role, partner }).superRefine(checkPartner);
export const userChange = z
  .object({ id, role: role.optional(), partner, disabled: z.boolean().optional() })
  .superRefine(checkPartner);
export const newToken = z.object({ name, role, partner }).superRefine(checkPartner);
export const firstAdmin = z.object({ secret: z.string().max(100), email, name, password });
export const chosenPassword = z.object({ secret: z.string().max(100), password });
export const passwordChange = z.object({ current, password });
export const credentials = z.object({ email, password: z.string().min(1, "Give your password.").max(200) });
export const codedCredentials = credentials.extend({ code });
export const twoStepProof = z.object({ current, code });
export const twoStepRule = z.object({ requireTwoStep: z.boolean("Give true or false.") });
export const byId = z.object({ id });
