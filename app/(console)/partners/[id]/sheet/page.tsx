import { Download } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { As2SheetFacts } from "@/components/as2/sheet-facts";
import { PrintButton } from "@/components/documents/print-button";
import { Sheet } from "@/components/listeners/connection-sheet";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { getConnectionSheet } from "@/lib/listeners/operator/connection-sheet";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";

export default page<{ id: string }>("connections.read", async (ctx, { params }) => {
  const sheet = await getConnectionSheet(ctx, params);
  const as2 = await getAs2Setup(
    ctx,
    sheet.mailboxes.map(({ mailbox }) => mailbox),
  );
  const content = (
    <Sheet
      sheet={sheet}
      more={(code) =>
        as2.partners.some(({ mailbox }) => mailbox === code) && (
          <Card title={`AS2 for ${code}`} padded>
            <As2SheetFacts setup={as2} mailbox={code} />
          </Card>
        )
      }
    />
  );
  const settings = <Link href="/settings/listeners">the listeners’ settings</Link>;
  return (
    <>
      <PageHeader
        parent={{ href: pathTo.partner(params.id), label: sheet.partner }}
        title="Connection sheet"
        summary="Print it, or save it as a PDF, for the partner. It holds no password."
      >
        <a
          href="/api/v1/listeners/identity/certificate"
          download
          className={buttonStyle({ small: true, variant: "quiet" })}
        >
          <Download /> Certificate
        </a>
        <PrintButton>{content}</PrintButton>
      </PageHeader>
      {sheet.local && (
        <Notice tone="info">
          {sheet.host} works on this machine only. For partners elsewhere, give a host name in {settings}.
        </Notice>
      )}
      {sheet.certificateMisnamed && (
        <Notice tone="warn">
          The certificate is not for {sheet.host}, so FTP clients will refuse it. Generate or upload one in {settings}.
        </Notice>
      )}
      {content}
    </>
  );
});
