import type { ReactNode } from "react";
import type { AccessView } from "@/lib/listeners/guard/mailbox-access";
import { VIEWS } from "@/lib/listeners/names";
import { counted } from "@/lib/platform/words";
import { Mono } from "../ui/layout";
import { Time } from "../ui/viewer";

export const ENCRYPTION_WORDS = {
  default: "As the listeners’ rules say",
  required: "Always required",
  optional: "Not required",
};

/** For the mailbox's card on its partner's page. */
export function accessFacts(access: AccessView): Record<string, ReactNode> {
  const { view, template, deliverTo, accounts, encryption, allow, deny, keys, passwordExpiresAt } = access;
  return {
    "FTP and SFTP": [VIEWS[view].label, keys.length > 0 && counted(keys.length, "public key")]
      .filter(Boolean)
      .join(", "),
    "Inbox names": template && <Mono>{template}</Mono>,
    "Uploads go to": deliverTo && <Mono>{deliverTo}</Mono>,
    "May order": accounts.length > 0 && counted(accounts.length, "account"),
    Encryption: encryption !== "default" && ENCRYPTION_WORDS[encryption],
    "Only from": allow.length > 0 && <Mono>{allow.join(", ")}</Mono>,
    "Never from": deny.length > 0 && <Mono>{deny.join(", ")}</Mono>,
    "Password expires": passwordExpiresAt && <Time at={passwordExpiresAt} />,
  };
}
