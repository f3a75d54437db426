import { page } from "@/app/_server/guarded-page";
import { FirstRun } from "@/components/overview/first-run";
import { SendForm } from "@/components/send/send-form";
import { PageHeader } from "@/components/ui/layout";
import { listMailboxChoices } from "@/lib/partners/read-partners";
import { readSettings } from "@/lib/platform/settings/settings";

export default page("mailboxes.use", async (ctx, { query }) => {
  const [mailboxes, { maxFileMiB }] = await Promise.all([listMailboxChoices(ctx), readSettings(ctx)]);
  const from = mailboxes.find(({ code }) => code === query.from || mailboxes.length === 1)?.code ?? "";
  return (
    <>
      <PageHeader
        title="Send"
        summary="EDI routes itself, each interchange to its own receiver. For anything else, choose a mailbox."
      />
      {mailboxes.length > 0 ? (
        <SendForm mailboxes={mailboxes} from={from} maxBytes={maxFileMiB * 1024 * 1024} />
      ) : (
        <FirstRun />
      )}
    </>
  );
});
