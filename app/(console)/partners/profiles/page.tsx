import { page } from "@/app/_server/guarded-page";
import { describeRecognition, pathToProfile } from "@/components/profiles/rule-words";
import { Badge } from "@/components/ui/badge";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { formatName } from "@/lib/mail/files/file-words";
import { listProfiles } from "@/lib/partners/profiles/read-profiles";
import { can } from "@/lib/platform/access/roles";

export default page("partners.read", async (ctx) => (
  <>
    <PageHeader
      parent={{ href: "/partners", label: "Partners" }}
      title="Profiles"
      summary="A profile is a partner's own rules, laid over a standard. Choose one for a mailbox on its partner's page."
    >
      {can(ctx.actor, "partners.manage") &&
        ["tradacoms", "edifact", "x12"].map((format) => (
          <Link key={format} href={`${pathToProfile("new")}?format=${format}`} className={buttonStyle()}>
            New for {formatName(format)}
          </Link>
        ))}
    </PageHeader>
    <Card>
      <Table
        label="Profiles"
        rows={await listProfiles(ctx)}
        keyOf={({ profile }) => profile.id}
        columns={[
          {
            title: "Profile",
            wraps: true,
            cell: ({ profile, version }) => (
              <>
                <Link href={pathToProfile(profile.id)} className="link underline">
                  {profile.name}
                </Link>{" "}
                {version === 0 && <Badge>Built in</Badge>}
                <p className="text-xs text-soft">{describeRecognition(profile)}</p>
              </>
            ),
          },
          { title: "Standard", cell: ({ profile }) => formatName(profile.format) },
          { title: "Rules", right: true, cell: ({ profile }) => profile.rules.length },
          { title: "Chosen for", wraps: true, cell: ({ usedBy }) => usedBy.map(({ code }) => code).join(", ") },
        ]}
      />
    </Card>
  </>
));
