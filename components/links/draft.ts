import type { LinkView, SiteView } from "@/lib/links/link-view";
import { ONBOARDING_SIDES } from "@/lib/links/onboarding";
import { type LinkOptions, linkOptions } from "@/lib/links/options";
import { DEFAULT_QUEUE, type LinkDetails } from "@/lib/links/schemas";
import type { FormState } from "../ui/use-form";

export type SiteDraft = Record<"host" | "port" | "user" | "password" | "privateKey" | "folder" | "pin", string> & {
  own: boolean;
};

export interface LinkDraft extends Omit<LinkDetails, "primary" | "secondary"> {
  primary: SiteDraft;
  secondary: SiteDraft | null;
}

export type LinkFormState = FormState<LinkDraft>;

/** The pin is left blank, which keeps it, so that it does not follow the site to another server. */
export function siteDraft(site?: SiteView | null): SiteDraft {
  const { own = false, host = "", port = 0, user = "", folder = "" } = site ?? {};
  return { own, host, port: port ? String(port) : "", user, folder, password: "", privateKey: "", pin: "" };
}

/** A field can be bound only below an object that exists. */
function withEverySide(options: LinkOptions): LinkOptions {
  const sides = Object.fromEntries(Object.keys(ONBOARDING_SIDES).map((side) => [side, {}]));
  return { ...options, onboarding: { ...sides, ...options.onboarding } };
}

export function newDraft(mailbox: string): LinkDraft {
  const uses = { push: true, pull: false, triggers: false, stopOnError: true };
  const options = withEverySide(linkOptions.parse({ schedule: "*/5 * * * *" }));
  return {
    mailbox,
    name: "",
    kind: "sftp",
    queue: DEFAULT_QUEUE,
    ...uses,
    primary: siteDraft(),
    secondary: null,
    options,
  };
}

export function draftOf(link: LinkView): LinkDraft {
  const { mailbox, name, kind, queue, push, pull, triggers, stopOnError } = link;
  const sites = { primary: siteDraft(link.primary), secondary: link.secondary && siteDraft(link.secondary) };
  return {
    mailbox,
    name,
    kind,
    queue,
    push,
    pull,
    triggers,
    stopOnError,
    ...sites,
    options: withEverySide(link.options),
  };
}
