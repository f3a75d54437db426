import type { ReactNode } from "react";
import type { Field } from "@/app/_openapi/reference";
import { counted } from "@/lib/platform/words";
import { Prose } from "./prose";

interface FieldListProps {
  fields: Field[];
  /** Of what a caller gives, the required fields are marked. Of an answer, those that may be absent. */
  given?: boolean;
}

export function FieldList({ fields, given }: FieldListProps): ReactNode {
  return (
    <ul className="divide-y">
      {fields.map(({ name, required, type, notes, fields: inner }) => (
        <li key={name} className="grid gap-0.5 py-2 wrap-anywhere first:pt-0 last:pb-0">
          <p className="flex flex-wrap items-baseline gap-x-2">
            <span className="font-mono text-xs font-semibold">{name}</span>
            <span className="text-soft">
              <Prose text={type} />
            </span>
            {given && required && <span className="text-xs font-medium text-warn">Required</span>}
            {!given && !required && <span className="text-xs text-soft">May be absent</span>}
          </p>
          {notes && (
            <p className="text-soft">
              <Prose text={notes} />
            </p>
          )}
          {inner.length > 0 && (
            <details open={name === "items" || name === "data" || (given && required)}>
              <summary className="cursor-pointer text-xs text-soft">{counted(inner.length, "field")}</summary>
              <div className="mt-2 border-l pl-3">
                <FieldList fields={inner} given={given} />
              </div>
            </details>
          )}
        </li>
      ))}
    </ul>
  );
}
