import type { ReactNode } from "react";
import type { Body } from "@/app/_openapi/describe-operation";
import { describeApi } from "@/app/_openapi/document";
import { describeField, fieldsOf, type Listed } from "@/app/_openapi/reference";
import { Card, Facts, Mono } from "../ui/layout";
import { FieldList } from "./field-list";
import { Code, Prose } from "./prose";

const PLACES = { path: "In the path", query: "In the query", header: "Headers" };

function BodyCard({ title, body, given }: { title: string; body: Body; given?: boolean }): ReactNode {
  const [type, { schema = {} }] = Object.entries(body.content ?? {})[0] ?? ["", {}];
  const fields = fieldsOf(schema);
  return (
    <Card title={title} aside={<Mono>{type}</Mono>} padded>
      {fields.length > 0 ? (
        <FieldList fields={fields} given={given} />
      ) : (
        <p>
          <Prose text={body.description} />
        </p>
      )}
    </Card>
  );
}

export function OperationDetails({ operation }: { operation: Listed }): ReactNode {
  const { parameters, requestBody, responses, isCall } = operation;
  const example = operation["x-codeSamples"]?.[0]?.source;
  const shared = describeApi().components.responses;
  const outcomes = Object.entries(responses).map(
    ([status, body]) => [status, "$ref" in body ? shared[status]! : body] as const,
  );
  const answer = isCall ? undefined : outcomes.shift();
  const facts = outcomes.map(([status, { description }]) => [
    status === "default" ? "Other" : status,
    <Prose key={status} text={description} />,
  ]);
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
      <div className="grid grid-cols-1 gap-4">
        {example && (
          <Card title="Example" padded>
            <Code>{example}</Code>
          </Card>
        )}
        {Object.entries(PLACES).map(([place, title]) => {
          const fields = parameters
            .filter((parameter) => parameter.in === place)
            .map(({ name, required, description, schema }) =>
              describeField(name, required, { description, ...schema }),
            );
          return (
            fields.length > 0 && (
              <Card key={place} title={title} padded>
                <FieldList fields={fields} given={!isCall} />
              </Card>
            )
          );
        })}
        {requestBody && <BodyCard title="Body" body={requestBody} given={!isCall} />}
      </div>
      <div className="grid grid-cols-1 gap-4">
        {answer && <BodyCard title={`Answer: ${answer[0]}`} body={answer[1]} />}
        <Card title={isCall ? "What to answer" : "Errors"} padded>
          <Facts facts={Object.fromEntries(facts)} />
        </Card>
      </div>
    </div>
  );
}
