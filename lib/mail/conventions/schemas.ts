import { line } from "@/lib/platform/fields";
import { templateProblem } from "./template";

export const nameTemplate = line(120).superRefine((template, check) => {
  const message = templateProblem(template);
  if (message) check.addIssue({ code: "custom", message });
});

/** An empty template is the convention's own, which has the entry's number. */
export function namesMayRepeat(template: string): boolean {
  return template !== "" && !/\{entry(:\d+)?\}/.test(template);
}

export const EDITEUR_NAMES_REPEAT = "EDItEUR names must never repeat, so include {entry}.";
