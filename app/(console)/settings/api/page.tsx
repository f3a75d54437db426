import { Download, SearchX } from "lucide-react";
import { headers } from "next/headers";
import { BASE_PATH, describeApi } from "@/app/_openapi/document";
import { listOperations } from "@/app/_openapi/reference";
import { page } from "@/app/_server/guarded-page";
import { OperationList } from "@/components/api/operation-list";
import { Code, Prose } from "@/components/api/prose";
import { SettingsHeader } from "@/components/settings/settings-header";
import { buttonStyle } from "@/components/ui/button-style";
import { FilterBar } from "@/components/ui/filter-bar";
import { Card, Empty, PageHeader } from "@/components/ui/layout";
import { can } from "@/lib/platform/access/roles";
import { webRuntime } from "@/lib/platform/web-runtime";

const TITLE = "API reference";

export default page("account.own", async (ctx, { query }) => {
  const { info, tags } = describeApi();
  const origin = new URL(webRuntime().publicUrl ?? `http://${(await headers()).get("host")}`).origin;
  const words = (query.q ?? "").toLowerCase().split(/\s+/);
  const found = listOperations().filter(({ method, path, summary, tags: [area] }) => {
    const text = `${method} ${path} ${summary}`.toLowerCase();
    return (!query.area || query.area === area) && words.every((word) => text.includes(word));
  });
  const download = (
    <a href={`${BASE_PATH}/openapi.json`} download className={buttonStyle({ small: true })}>
      <Download /> OpenAPI 3.1
    </a>
  );
  return (
    <>
      {can(ctx.actor, "settings.read") ? <SettingsHeader current={TITLE} /> : <PageHeader title={TITLE} />}
      <Card title="Before you start" aside={download} padded>
        <p className="max-w-3xl">
          <Prose text={info.description} /> An admin makes tokens. The examples use these variables:
        </p>
        <Code>{`API=${origin}${BASE_PATH}\nTOKEN=pr_...\nKEY=$(uuidgen)  # a new one for each thing sent, and the same one for a retry`}</Code>
      </Card>
      <FilterBar
        filters={[
          { name: "q", label: "Find an operation", kind: "search" },
          { name: "area", label: "Area", choices: tags.map(({ name }) => ({ value: name, label: name })) },
        ]}
      />
      {tags.map(({ name }) => {
        const operations = found.filter((operation) => operation.tags.includes(name));
        return operations.length > 0 && <OperationList key={name} area={name} operations={operations} />;
      })}
      {found.length === 0 && (
        <Card>
          <Empty icon={SearchX} title="No operation matches">
            Try fewer words, or part of a path.
          </Empty>
        </Card>
      )}
    </>
  );
});
