import { Scale } from "lucide-react";
import { requestPurgeAction } from "@/app/_actions/evidence";
import { page } from "@/app/_server/guarded-page";
import { LegalHoldTable } from "@/components/evidence/legal-holds";
import { RetentionForm } from "@/components/evidence/retention-form";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Act } from "@/components/ui/act";
import { Card, Empty, Facts } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/pager";
import { Time } from "@/components/ui/viewer";
import { COUNTED, getArchive } from "@/lib/oversight/evidence/archive";
import { listLegalHolds } from "@/lib/oversight/evidence/legal-holds";
import { can } from "@/lib/platform/access/roles";
import { counted } from "@/lib/platform/words";

const PATH = "/settings/archive";

const PURGE = {
  title: "Purge the archive now?",
  description:
    "Files past their time lose their bytes for good, unless a legal hold keeps them or they are still in use.",
  danger: true,
};

export default page("settings.read", async (ctx, { query }) => {
  const released = query.state === "released";
  const [{ years, oldest, pastTime, lastPurgedAt }, holds] = await Promise.all([
    getArchive(ctx),
    listLegalHolds(ctx, query),
  ]);
  const facts = {
    "Files are kept for": counted(years, "year"),
    "Oldest file kept": oldest ? <Time at={oldest} /> : "None yet",
    "Past their time":
      pastTime === 0 ? "None" : `${counted(pastTime, "file")}${pastTime === COUNTED ? " or more" : ""}`,
    "Last file purged": lastPurgedAt ? (
      <Link href="/audit?kind=archive" className="link">
        <Time at={lastPurgedAt} />
      </Link>
    ) : (
      "None yet"
    ),
  };
  const purge = pastTime > 0 && (
    <Act small needs="archive.manage" action={requestPurgeAction} input={undefined} ask={PURGE}>
      Purge now
    </Act>
  );
  const otherHolds = (
    <Link href={released ? PATH : `${PATH}?state=released`} className="link">
      {released ? "Show those in force" : "Show those that have ended"}
    </Link>
  );
  return (
    <>
      <SettingsHeader current="Archive" />
      <div className="grid items-start gap-4 lg:grid-cols-2">
        <Card title="Archive" aside={purge} padded>
          <Facts facts={facts} />
          <p className="text-soft">
            Each night, files past their time lose their bytes, and the audit log records each one. A file stays while a
            legal hold keeps it, or while it is held or waits for pickup. Audit events are never purged.
          </p>
        </Card>
        {can(ctx.actor, "archive.manage") && (
          <Card title="Retention" padded>
            <RetentionForm years={years} />
          </Card>
        )}
      </div>
      <Card title={released ? "Released legal holds" : "Legal holds"} aside={otherHolds}>
        {holds.items.length > 0 ? (
          <LegalHoldTable holds={holds.items} released={released} />
        ) : (
          <Empty icon={Scale} title={released ? "No legal hold has been released" : "No legal hold is in force"}>
            An admin places one with “Legal hold” on the page of a file, an order or a partner.
          </Empty>
        )}
        <Pager path={PATH} query={query} next={holds.next} />
      </Card>
    </>
  );
});
