import { Download } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { DeleteProfile } from "@/components/profiles/delete-profile";
import { describeRecognition, pathToProfile, SEVERITIES } from "@/components/profiles/rule-words";
import { Badge } from "@/components/ui/badge";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { describeRule } from "@/lib/formats";
import { formatName } from "@/lib/mail/files/file-words";
import { getProfile } from "@/lib/partners/profiles/read-profiles";
import { can } from "@/lib/platform/access/roles";

export default page<{ id: string }>("partners.read", async (ctx, { params }) => {
  const { profile, version, usedBy } = await getProfile(ctx, params);
  const { id, name, format, rules } = profile;
  const manages = can(ctx.actor, "partners.manage");
  const users = usedBy.length > 0 && (
    <span className="flex flex-wrap gap-x-2 text-soft">
      Chosen for
      {usedBy.map(({ code, partnerId }) => (
        <Link key={code} href={pathTo.partner(partnerId)} className="link underline">
          {code}
        </Link>
      ))}
    </span>
  );
  return (
    <>
      <PageHeader
        parent={{ href: pathToProfile(), label: "Profiles" }}
        title={name}
        badges={<Badge>{version === 0 ? `${formatName(format)}, built in` : formatName(format)}</Badge>}
        summary={describeRecognition(profile)}
      >
        <a href={`/api/v1/profiles/${id}`} download={`${id}.json`} className={buttonStyle()}>
          <Download /> Export
        </a>
        {manages && version > 0 && <DeleteProfile id={id} name={name} />}
        {manages && (
          <Link href={`${pathToProfile("new")}?from=${id}`} className={buttonStyle()}>
            Copy
          </Link>
        )}
        {manages && version > 0 && (
          <Link href={`${pathToProfile(id)}/edit`} className={buttonStyle({ variant: "primary" })}>
            Edit
          </Link>
        )}
      </PageHeader>
      <Card title="Rules" aside={users}>
        {rules.length === 0 && <p className="p-4 text-soft">None, so it checks only what the standard does.</p>}
        <ul className="divide-y">
          {rules.map((rule, at) => (
            <li key={at} className="flex items-start justify-between gap-4 px-4 py-2">
              <p className="wrap-anywhere">
                {describeRule(rule, format)} <span className="text-soft">{rule.note}</span>
              </p>
              <Badge tone={SEVERITIES[rule.severity].tone}>{SEVERITIES[rule.severity].label}</Badge>
            </li>
          ))}
        </ul>
      </Card>
    </>
  );
});
