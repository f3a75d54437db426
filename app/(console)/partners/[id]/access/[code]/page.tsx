import { notFound } from "next/navigation";
import { page } from "@/app/_server/guarded-page";
import { AccessForm, KeyList } from "@/components/listeners/access-form";
import { Go } from "@/components/ui/act";
import { PageHeader } from "@/components/ui/layout";
import { pathTo } from "@/components/ui/links";
import { getAccess } from "@/lib/listeners/guard/mailbox-access";
import { getPartner } from "@/lib/partners/read-partners";

export default page<{ id: string; code: string }>("connections.manage", async (ctx, { params }) => {
  const { id, name, mailboxes } = await getPartner(ctx, params);
  const mailbox = mailboxes.find(({ code }) => code === params.code.toUpperCase())?.code ?? notFound();
  const access = await getAccess(ctx, { mailbox });
  return (
    <>
      <PageHeader parent={{ href: pathTo.partner(id), label: name }} title={`How ${mailbox} connects`}>
        <Go href={`${pathTo.partner(id)}/sheet`} needs="connections.read">
          Connection sheet
        </Go>
      </PageHeader>
      <div className="grid max-w-5xl grid-cols-1 items-start gap-4 lg:grid-cols-2">
        <AccessForm access={access} />
        <KeyList access={access} />
      </div>
    </>
  );
});
