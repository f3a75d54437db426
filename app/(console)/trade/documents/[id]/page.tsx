import { page } from "@/app/_server/guarded-page";
import { titleOf } from "@/components/documents/document-words";
import { DocumentSheet } from "@/components/trade/document-sheet";
import { PalletSheets } from "@/components/trade/order-story";
import { pathToSegment } from "@/components/trade/parts";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { pathTo } from "@/components/ui/links";
import { getDocument } from "@/lib/trade/orders/get-order";
import { orderTitle } from "@/lib/trade/words";

export default page<{ id: string }>("orders.read", async (ctx, { params }) => {
  const { id, fileId, document, orders } = await getDocument(ctx, params);
  const links = orders.map((order) => ({ href: pathTo.tradeOrder(order.id), label: orderTitle(order) }));
  const title = `${titleOf(document)} ${document.number}`;
  return (
    <>
      <PageHeader
        parent={links.length === 1 ? links[0] : { href: "/trade", label: "Trade" }}
        title={title === links[0]?.label ? "Its document" : title}
        summary={
          links.length > 1 &&
          links.map(({ href, label }) => (
            <Link key={href} href={href} className="mr-3 link">
              {label}
            </Link>
          ))
        }
      >
        {document.kind === "delivery" && document.lines.some(({ packages }) => packages) && (
          <PalletSheets id={id} className={buttonStyle()} />
        )}
        <Link href={pathToSegment(fileId, document.source?.first)} className={buttonStyle()}>
          Open file {fileId}
        </Link>
      </PageHeader>
      <DocumentSheet document={document} />
    </>
  );
});
