import { redirect } from "next/navigation";
import { page } from "@/app/_server/guarded-page";
import { pathTo, withQuery } from "@/components/ui/links";
import { getEntry } from "@/lib/mail/queues/list-entries";

/** An entry is shown on the page of its file. A send that failed has only its line in the done log. */
export default page<{ number: string }>("mailboxes.read", async (ctx, { params }) => {
  const { number, fileId, mailbox, state } = await getEntry(ctx, params);
  redirect(
    fileId
      ? withQuery(pathTo.file(fileId), { entry: number })
      : withQuery(pathTo.mailbox(mailbox), { queue: "done", state }),
  );
});
