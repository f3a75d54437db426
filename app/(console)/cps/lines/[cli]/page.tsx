import { Phone } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { Go } from "@/components/cps/act";
import { ChangeTable, LineTable } from "@/components/cps/gateway-lines";
import { GatewayOrderTable } from "@/components/cps/gateway-orders";
import { NotificationTable } from "@/components/cps/notification-table";
import { OrderTable } from "@/components/cps/order-table";
import { dayWords, optionWords } from "@/components/cps/parts";
import { Card, Empty, Facts, PageHeader } from "@/components/ui/layout";
import { withQuery } from "@/components/ui/links";
import { readCodes } from "@/lib/cps/lists/code-lists";
import { getPhoneLine, type Holding } from "@/lib/cps/phone-lines";
import { formatPhone } from "@/lib/cps/words";

function holdingWords({ option, since }: Holding): string {
  if (!since) return "No switch or cease on record";
  return `${option ? `${optionWords(option)} (${option})` : "No CPS"}, since ${dayWords(since)}`;
}

export default page<{ cli: string }>("cps.read", async (ctx, { params }) => {
  const [line, codes] = await Promise.all([getPhoneLine(ctx, params.cli), readCodes(ctx)]);
  const { cli, holdings, orders, notifications, registered, gatewayOrders, changes } = line;
  const gateways = [...new Set([...registered, ...gatewayOrders].map(({ gateway }) => gateway))];
  return (
    <>
      <PageHeader
        title={formatPhone(cli)}
        parent={{ href: "/cps", label: "CPS" }}
        summary="A phone line's current option and its history."
      >
        <Go href={withQuery("/cps/orders/new", { cli })} variant="primary">
          New order
        </Go>
      </PageHeader>
      {holdings.length + gateways.length === 0 && (
        <Card>
          <Empty icon={Phone} title="Nothing is known of this line">
            It has had no order or notification, and is in no register here.
          </Empty>
        </Card>
      )}
      {holdings.length > 0 && (
        <Card title="Current option" padded>
          <Facts
            facts={Object.fromEntries(
              holdings.map((holding) => [`${holding.desk} with ${holding.gateway}`, holdingWords(holding)]),
            )}
          />
        </Card>
      )}
      {orders.length > 0 && (
        <Card title="Orders">
          <OrderTable orders={orders} onLine />
        </Card>
      )}
      {notifications.length > 0 && (
        <Card title="Notifications">
          <NotificationTable notifications={notifications} />
        </Card>
      )}
      {gateways.map((gateway) => {
        const own = <Row extends { gateway: string }>(rows: Row[]): Row[] =>
          rows.filter((row) => row.gateway === gateway);
        return (
          <Card key={gateway} title={`As the access operator ${gateway} has it`}>
            <div className="divide-y">
              {own(registered).length > 0 && <LineTable lines={own(registered)} />}
              {own(gatewayOrders).length > 0 && <GatewayOrderTable orders={own(gatewayOrders)} codes={codes} />}
              {own(changes).length > 0 && <ChangeTable changes={own(changes)} />}
            </div>
          </Card>
        );
      })}
    </>
  );
});
