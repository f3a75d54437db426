import type { ReactNode } from "react";
import type { Listed } from "@/app/_openapi/reference";
import { ROLE_WORDS } from "@/lib/platform/access/roles";
import { Card, Mono } from "../ui/layout";
import { Link } from "../ui/link";

export function rolesOf(operation: Listed): string {
  if (operation.isCall) return "";
  if (operation["x-roles"]?.length === Object.keys(ROLE_WORDS).length) return "Every role";
  return operation["x-roles"]?.map((role) => ROLE_WORDS[role].label).join(", ") ?? "No token needed";
}

export function OperationList({ area, operations }: { area: string; operations: Listed[] }): ReactNode {
  return (
    <Card title={area}>
      <ul className="divide-y">
        {operations.map((operation) => (
          <li
            key={operation.operationId}
            className="grid items-baseline gap-x-4 px-4 py-2 lg:grid-cols-[minmax(0,1fr)_minmax(0,1fr)_9rem]"
          >
            <Link href={`/settings/api/${operation.operationId}`} prefetch={false} className="justify-self-start link">
              {operation.summary}
            </Link>
            <span className="wrap-anywhere">
              <Mono>{operation.isCall ? operation.path : `${operation.method} ${operation.path}`}</Mono>
            </span>
            <span className="text-xs text-soft">{rolesOf(operation)}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
