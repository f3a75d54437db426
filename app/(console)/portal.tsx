import { Inbox, Send, ShoppingCart } from "lucide-react";
import type { ReactNode } from "react";
import { FileTable } from "@/components/files/file-table";
import { EntryTable } from "@/components/queues/entry-table";
import { OrderTable } from "@/components/trade/order-table";
import { buttonStyle } from "@/components/ui/button-style";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { listFiles } from "@/lib/mail/files/list-files";
import { listEntries } from "@/lib/mail/queues/list-entries";
import type { Context } from "@/lib/platform/context";
import { listOrders } from "@/lib/trade/orders/list-orders";

const limit = 8;

/** A partner's first page: what waits for it, what of its own is held, and its latest orders. */
export async function drawPortal(ctx: Context): Promise<ReactNode> {
  const [waiting, held, orders] = await Promise.all([
    listEntries(ctx, { state: "waiting", limit }),
    listFiles(ctx, { status: "held", limit }),
    listOrders(ctx, { limit }),
  ]);
  return (
    <>
      <PageHeader title="Overview" summary="Collect what has come for you, send your own, and follow your orders.">
        <Link href="/send" className={buttonStyle({ variant: "primary" })}>
          <Send /> Send a file
        </Link>
      </PageHeader>
      <Card title="Waiting for you" aside={waiting.next && <Link href="/entries">All that is waiting</Link>}>
        {waiting.items.length > 0 ? (
          <EntryTable label="Waiting for you" entries={waiting.items} view="queues" />
        ) : (
          <Empty icon={Inbox} title="Nothing is waiting">
            Files appear here as they arrive, and stay until you confirm that you have them.
          </Empty>
        )}
      </Card>
      {held.items.length > 0 && (
        <Card
          title="Sent, but not delivered"
          aside={held.next && <Link href="/files?status=held">All that is held</Link>}
        >
          <FileTable files={held.items} />
        </Card>
      )}
      <Card title="Latest orders" aside={orders.next && <Link href="/trade">All your orders</Link>}>
        {orders.items.length > 0 ? (
          <OrderTable orders={orders.items} />
        ) : (
          <Empty icon={ShoppingCart} title="No orders yet">
            An order that you place or take shows here as soon as its file is delivered.
          </Empty>
        )}
      </Card>
    </>
  );
}
