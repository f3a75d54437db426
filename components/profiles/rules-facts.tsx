import type { ReactNode } from "react";
import type { DocumentRules } from "@/lib/partners/profiles/schemas";
import type { Choice } from "../ui/fields";
import { Link } from "../ui/link";
import { pathToProfile } from "./rule-words";

const SENT = {
  never: "None is sent to it",
  requested: "Sent to it when its envelope asks",
  always: "Always sent to it",
};

/** A mailbox's profiles and acknowledgements, as rows for `Facts`. */
export function rulesFacts(rules: DocumentRules, profiles: Choice[]): Record<string, ReactNode> {
  const named = (id: string): ReactNode =>
    id ? (
      <Link href={pathToProfile(id)}>{profiles.find(({ value }) => value === id)?.label}</Link>
    ) : (
      "Suggested by each file"
    );
  return {
    "Profile, receiving": named(rules.receiveProfile),
    "Profile, sending": named(rules.sendProfile),
    Acknowledgements: `${SENT[rules.acknowledge]}${rules.answers ? ". Its own are awaited" : ""}`,
  };
}
