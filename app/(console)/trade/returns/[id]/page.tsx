import { page } from "@/app/_server/guarded-page";
import { Story } from "@/components/files/timeline";
import { Goods, Standing } from "@/components/trade/parts";
import { ReturnDocument } from "@/components/trade/return-document";
import { Go } from "@/components/ui/act";
import { Card, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo, withQuery } from "@/components/ui/links";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/viewer";
import { getReturn } from "@/lib/trade/returns/read-returns";
import { KINDS } from "@/lib/trade/words";

export default page<{ id: string }>("trade.read", async (ctx, { params }) => {
  const { id, number, buyer, supplier, stage, lines, problems, unconfirmed, steps } = await getReturn(ctx, params);
  const path = pathTo.tradeReturn(id);
  return (
    <>
      <PageHeader
        parent={{ href: "/trade/returns", label: "Returns" }}
        title={`Return ${number || "with no number"}`}
        badges={<Standing stage={stage} mismatched={problems.length > 0} />}
        summary={
          <>
            From <Link href={pathTo.mailbox(buyer)}>{buyer}</Link> to{" "}
            <Link href={pathTo.mailbox(supplier)}>{supplier}</Link>
          </>
        }
      >
        {lines.some(({ unanswered }) => unanswered > 0) && (
          <Go needs="trade.work" variant={stage === "requested" ? "primary" : "plain"} href={`${path}/authorisation`}>
            Authorise or refuse
          </Go>
        )}
        {unconfirmed.map(({ header: { ran } }) => (
          <Go key={ran} needs="trade.work" variant="primary" href={withQuery(`${path}/confirmation`, { ran })}>
            {`Confirm ${ran}`}
          </Go>
        ))}
      </PageHeader>
      {problems.length > 0 && <Notice tone="warn">{problems.slice(0, 5).join(" ")}</Notice>}
      <Card>
        <Table
          label="Books of the return"
          rows={lines}
          keyOf={({ isbn }) => isbn}
          columns={[
            { title: "Book", wraps: true, cell: ({ title, isbn }) => <Goods name={title} code={isbn} /> },
            { title: "Reason", cell: ({ reasons }) => reasons.join(", ") },
            { title: "Response", cell: ({ responses }) => responses.join(", ") },
            { title: "Requested", right: true, cell: ({ requested }) => requested },
            { title: "Authorised", right: true, cell: ({ authorised }) => authorised },
            { title: "Refused", right: true, cell: ({ refused }) => refused },
            { title: "Sent", right: true, cell: ({ sent }) => sent },
          ]}
        />
      </Card>
      <Story>
        {steps.map(({ fileId, at, document, correctedBy }) => (
          <div key={fileId}>
            <details>
              <summary className="cursor-pointer font-medium">
                {KINDS[document.kind]} {"ran" in document.header && document.header.ran} {correctedBy && "(corrected)"}
              </summary>
              <div className="max-w-2xl py-3">
                <ReturnDocument step={document} />
              </div>
            </details>
            <p className="text-xs text-soft">
              {document.kind === "authorisation" ? supplier : buyer} · <Time at={at} /> ·{" "}
              <Link href={pathTo.file(fileId)} className="link underline">
                file {fileId}
              </Link>
            </p>
          </div>
        ))}
      </Story>
    </>
  );
});
