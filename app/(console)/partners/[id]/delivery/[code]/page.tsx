import { notFound } from "next/navigation";
import { page } from "@/app/_server/guarded-page";
import { DeliveryFormEditor } from "@/components/partners/delivery-form-editor";
import { PageHeader } from "@/components/ui/layout";
import { pathTo } from "@/components/ui/links";
import { getDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { charsetChoices, loadTranslation } from "@/lib/mail/delivery/translation";
import { getPartner } from "@/lib/partners/read-partners";

export default page<{ id: string; code: string }>("partners.manage", async (ctx, { params }) => {
  const { id, name, mailboxes } = await getPartner(ctx, params);
  const mailbox = mailboxes.find(({ code }) => code === params.code.toUpperCase())?.code ?? notFound();
  return (
    <>
      <PageHeader
        parent={{ href: pathTo.partner(id), label: name }}
        title={`Delivery form of ${mailbox}`}
        summary="Files are converted as they are downloaded. Originals are kept, and binary files pass untouched."
      />
      <DeliveryFormEditor
        partnerId={id}
        mailbox={mailbox}
        saved={await getDeliveryForm(ctx, { mailbox })}
        charsets={charsetChoices(await loadTranslation(ctx.db))}
      />
    </>
  );
});
