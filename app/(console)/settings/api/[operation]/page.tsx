import { notFound } from "next/navigation";
import { listOperations } from "@/app/_openapi/reference";
import { page } from "@/app/_server/guarded-page";
import { OperationDetails } from "@/components/api/operation-details";
import { rolesOf } from "@/components/api/operation-list";
import { Prose } from "@/components/api/prose";
import { Card, Facts, Mono, PageHeader } from "@/components/ui/layout";

export default page<{ operation: string }>("account.own", async (_, { params }) => {
  const operation = listOperations().find(({ operationId }) => operationId === params.operation) ?? notFound();
  const { method, path, summary, description, isCall, "x-permission": permission } = operation;
  return (
    <>
      <PageHeader
        title={summary}
        parent={{ href: "/settings/api", label: "API reference" }}
        summary={description && <Prose text={description} />}
      />
      <Card padded>
        <Facts
          facts={{
            Request: !isCall && <Mono>{`${method} ${path}`}</Mono>,
            "Webhook topic": isCall && <Mono>{path}</Mono>,
            Roles: rolesOf(operation),
            Permission: permission && <Mono>{permission}</Mono>,
          }}
        />
      </Card>
      <OperationDetails operation={operation} />
    </>
  );
});
