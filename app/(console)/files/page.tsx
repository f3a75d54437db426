import { Files } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { FileTable } from "@/components/files/file-table";
import { type Filter, FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { withQuery } from "@/components/ui/links";
import { Pager } from "@/components/ui/pager";
import { FORMAT_CHOICES } from "@/lib/mail/files/file-words";
import { listFiles } from "@/lib/mail/files/list-files";
import { can } from "@/lib/platform/access/roles";

const STATUSES = { held: "Held", discarded: "Discarded", errors: "With errors", warnings: "With warnings" };

const FILTERS: Filter[] = [
  { name: "q", label: "Name, control reference or SHA-256", kind: "search" },
  { name: "mailbox", label: "From mailbox" },
  { name: "format", label: "Format", choices: FORMAT_CHOICES },
  { name: "status", label: "Status", choices: Object.entries(STATUSES).map(([value, label]) => ({ value, label })) },
  { name: "from", label: "From", kind: "date" },
  { name: "to", label: "To", kind: "date" },
];

export default page("mailboxes.read", async (ctx, { query }) => {
  const { items, next } = await listFiles(ctx, query);
  const filtered = FILTERS.some(({ name }) => query[name]);
  const which = can(ctx.actor, "mail.read")
    ? "Every file that came in, kept as it arrived."
    : "What you sent, and what was delivered to you.";
  return (
    <>
      <PageHeader title="Files" summary={`${which} Feedback files show only under the Feedback format.`} />
      <FilterBar filters={FILTERS} exportUrl={withQuery("/api/v1/files/csv", query)} />
      <Card>
        {items.length > 0 ? (
          <FileTable files={items} />
        ) : (
          <Empty icon={Files} title={filtered ? "No file matches" : "No files yet"}>
            {filtered
              ? "Clear a filter to see more."
              : "Files show here as soon as they are sent, from the console or the API."}
          </Empty>
        )}
        <Pager path="/files" query={query} next={next} />
      </Card>
    </>
  );
});
