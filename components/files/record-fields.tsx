import clsx from "clsx";
import type { ReactNode } from "react";
import type { LabelledField, NamedRecord } from "@/lib/formats";
import { columnsOf } from "@/lib/formats/records/ruler";

interface RecordProps {
  record: NamedRecord;
  /** The column of the field that is being pointed at. */
  marked?: number;
  /** The names of the fields that have a finding. */
  faulty: (string | undefined)[];
}

const visible = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, "·");

/** A record as it was written, with its fields shaded in turn so that their edges show against the ruler. */
export function RecordText({ record, marked, faulty }: RecordProps): ReactNode {
  const text = visible(record.text);
  const fields = record.fields.filter(({ width }) => width > 0).toSorted((a, b) => a.column - b.column);
  const endOf = (field?: LabelledField): number => (field ? field.column - 1 + field.width : 0);
  const shade = ({ name, column }: LabelledField, at: number): string | false =>
    column === marked
      ? "bg-solid text-on-solid"
      : faulty.includes(name)
        ? "bg-bad-wash text-bad underline"
        : at % 2 === 1 && "bg-raised";
  return (
    <span className="whitespace-pre">
      {fields.map((field, at) => (
        <span key={at}>
          {text.slice(endOf(fields[at - 1]), field.column - 1)}
          <span title={`${field.name}, ${columnsOf(field)}`} className={clsx("py-0.5", shade(field, at))}>
            {text.slice(field.column - 1, endOf(field))}
          </span>
        </span>
      ))}
      {text.slice(endOf(fields.at(-1)))}
    </span>
  );
}

export function RecordFields(props: RecordProps & { title: string; onPoint(column?: number): void }): ReactNode {
  const { record, faulty, title, onPoint } = props;
  return (
    <section aria-label="Fields" className="@container border-t px-4 py-3">
      <h3 className="mb-1.5 font-medium">{title}</h3>
      <dl className="gap-x-6 text-xs @2xl:columns-2" onMouseLeave={() => onPoint(undefined)}>
        {record.fields.map((field, at) => (
          <div
            key={at}
            className={clsx(
              "flex break-inside-avoid gap-2 rounded py-0.5 hover:bg-page",
              faulty.includes(field.name) && "text-bad",
            )}
            onMouseEnter={() => onPoint(field.width > 0 ? field.column : undefined)}
          >
            <dt className="flex w-52 shrink-0 gap-2">
              <span className="w-13 shrink-0 text-right font-mono text-soft">{columnsOf(field)}</span>
              {field.name}
            </dt>
            <dd className="min-w-0 font-mono wrap-anywhere">{visible(field.value)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
