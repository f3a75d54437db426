import { ChartBar } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { PartnerChart, PARTNERS_PATH } from "@/components/overview/partner-chart";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { listPartnerTraffic } from "@/lib/oversight/reports/traffic";
import { formatDay } from "@/lib/platform/time";

export default page("mail.read", async (ctx, { query }) => {
  const partners = await listPartnerTraffic(ctx, query);
  return (
    <>
      <PageHeader
        title="Traffic by partner"
        parent={{ href: "/", label: "Overview" }}
        summary={`Since ${formatDay(partners.from)}, with a row for each mailbox. A heading sorts, and a figure opens its files or entries.`}
      />
      <Card>
        {partners.items.length > 0 ? (
          <PartnerChart page={partners} />
        ) : (
          <Empty icon={ChartBar} title="No traffic yet">
            A partner shows here once it has sent a file or picked one up.
          </Empty>
        )}
        <Pager path={PARTNERS_PATH} query={query} next={partners.next} />
      </Card>
    </>
  );
});
