import type { Profile, Rule } from "@/lib/formats";
import type { Tone } from "../ui/tones";

export const SEVERITIES: Record<Rule["severity"], { label: string; tone: Tone }> = {
  error: { label: "Error", tone: "bad" },
  warning: { label: "Warning", tone: "warn" },
  off: { label: "Off", tone: "plain" },
};

export const SEVERITY_CHOICES = Object.entries(SEVERITIES).map(([value, { label }]) => ({ value, label }));

export function pathToProfile(id = ""): string {
  return id ? `/partners/profiles/${id}` : "/partners/profiles";
}

/** When a file is checked under it without anyone having chosen it. */
export function describeRecognition({ recognise }: Profile): string {
  if (recognise.length === 0) return "Used only for the mailboxes that it is chosen for.";
  const ways = recognise.map((all) =>
    all.map(({ segment, element, values }) => `${segment} ${element} is ${values.join(" or ")}`).join(" and "),
  );
  return `Suggested for a file in which ${ways.join("; or ")}.`;
}
