import { page } from "@/app/_server/guarded-page";
import { AddCertificate, CertificateList } from "@/components/as2/certificate-list";
import { CertificateTasks } from "@/components/as2/expiry-tasks";
import { As2PartnerTable } from "@/components/as2/partner-table";
import { StationForm } from "@/components/as2/station-form";
import { MESSAGES_PATH } from "@/components/as2/words";
import { TaskList } from "@/components/overview/task";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Go } from "@/components/ui/act";
import { Card } from "@/components/ui/layout";
import { listExpiringCertificates } from "@/lib/partners/as2/expiring";
import { getAs2Setup } from "@/lib/partners/as2/read-setup";

export default page("settings.read", async (ctx) => {
  const [{ station, own, partners }, expiring] = await Promise.all([getAs2Setup(ctx), listExpiringCertificates(ctx)]);
  const messages = (
    <Go href={MESSAGES_PATH} needs="mail.read" small>
      Messages
    </Go>
  );
  return (
    <>
      <SettingsHeader current="AS2" />
      {expiring.length > 0 && (
        <Card>
          <TaskList>
            <CertificateTasks certificates={expiring} />
          </TaskList>
        </Card>
      )}
      <Card title="This hub" padded>
        <StationForm station={station} />
      </Card>
      <div id="certificates">
        <Card title="The hub’s certificates" aside={<AddCertificate hubId={station.id} />}>
          <CertificateList certificates={own} warnDays={station.warnDays} />
        </Card>
      </div>
      <Card title="Partners on AS2" aside={messages}>
        <As2PartnerTable partners={partners} />
      </Card>
    </>
  );
});
