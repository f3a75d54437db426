import { page } from "@/app/_server/guarded-page";
import { TerminalView } from "@/components/terminal/terminal-view";
import { PageHeader } from "@/components/ui/layout";
import { mailboxCode } from "@/lib/partners/schemas";

export default page("mail.read", async (_, { query }) => (
  <>
    <PageHeader
      title="Terminal"
      parent={{ href: "/mailboxes", label: "Mailboxes" }}
      summary="The commands that partners type, on the real queues. You act under your own name and role, with no mailbox password."
    />
    <TerminalView mailbox={mailboxCode.safeParse(query.mailbox).data} />
  </>
));
