import type { ReactNode } from "react";
import { factsOf } from "@/lib/links/kinds";
import type { LinkView, SiteView } from "@/lib/links/link-view";
import { AFTER_PULL, EDITEUR_METHODS, UNIFORM_PULLS } from "@/lib/links/options";
import { AUTHORITY } from "@/lib/links/schemas";
import { CONVENTIONS } from "@/lib/mail/conventions/cargo";
import { DEFAULT_TEMPLATE } from "@/lib/mail/conventions/template";
import { counted } from "@/lib/platform/words";
import { MailboxLink } from "../queues/mailbox-link";
import { Card, Facts, Mono } from "../ui/layout";
import { Link } from "../ui/link";
import { Time } from "../ui/viewer";
import { SCHEDULES, siteAddress } from "./link-words";

function Site({ site, identity }: { site: SiteView; identity?: string }): ReactNode {
  const { pin, secret } = site;
  return (
    <span className="grid">
      {siteAddress(site)}
      <span className="text-xs text-soft">
        {secret && `Its ${secret} is stored, encrypted. `}
        {identity && !pin && `The first ${identity} that it shows will be pinned.`}
        {pin === AUTHORITY && "An authority must vouch for its certificate."}
        {pin && pin !== AUTHORITY && (
          <>
            Pinned {identity}: <Mono>{pin}</Mono>
          </>
        )}
      </span>
    </span>
  );
}

function pullFacts({ options, nextPullAt }: LinkView): Record<string, ReactNode> {
  const { naming, schedule, pattern, pullFolder, deliverTo } = options;
  const taken = {
    template: AFTER_PULL[options.afterPull],
    editeur: EDITEUR_METHODS[options.editeurMethod],
    uniform: "",
    cps: "",
  };
  const inFolder = naming === "template" || naming === "editeur";
  return {
    Pulls: inFolder
      ? `${pattern} in ${pullFolder || "the site's folder"}`
      : naming === "uniform" && UNIFORM_PULLS[options.uniformPull],
    Schedule: SCHEDULES[schedule] ?? <Mono>{schedule}</Mono>,
    "Next pull": nextPullAt && <Time at={nextPullAt} />,
    "Delivers to": deliverTo ? <MailboxLink code={deliverTo} /> : inFolder && "Whom the data names",
    "Once stored": taken[naming],
  };
}

export function LinkFacts({ link }: { link: LinkView }): ReactNode {
  const { primary, secondary, options, workedAt } = link;
  const { identity, folders } = factsOf(link.kind);
  const facts = {
    "Primary site": primary && <Site site={primary} identity={identity} />,
    "Secondary site": secondary && <Site site={secondary} identity={identity} />,
    Naming: folders && CONVENTIONS[options.naming].label,
    "Pushes as": folders && link.push && options.naming === "template" && (
      <Mono>{[options.pushFolder, options.template || DEFAULT_TEMPLATE].filter(Boolean).join("/")}</Mono>
    ),
    Packing:
      options.compress && { template: "gzip", editeur: "A zip of one file", uniform: "", cps: "" }[options.naming],
    ...(link.pull && pullFacts(link)),
    Queue: <Link href="/transfers/queues">{link.queue}</Link>,
    "After an error": `${counted(options.tries, "try", "tries")}, then it ${link.stopOnError ? "waits for a person" : "goes on to the next file"}`,
    "Runs before": options.before.join(", "),
    "Runs after": options.after.join(", "),
    "Last worked": workedAt && <Time at={workedAt} />,
  };
  return (
    <Card title="Settings" padded>
      <Facts facts={facts} />
    </Card>
  );
}
