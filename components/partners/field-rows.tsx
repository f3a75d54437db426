import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button";
import type { Binding } from "../ui/use-form";

interface FieldRowsProps<Row> extends Binding<Row[]> {
  legend: string;
  hint?: string;
  /** What one row is, for the buttons' words. */
  noun: string;
  blank: Row;
  /** Three fields. */
  children(at: number): ReactNode;
}

export function FieldRows<Row>({
  legend,
  hint,
  noun,
  blank,
  value: rows,
  onChange,
  error,
  children,
}: FieldRowsProps<Row>): ReactNode {
  return (
    <fieldset className="grid min-w-0 gap-2">
      <legend className="font-medium">{legend}</legend>
      {(error ?? hint) && <p className={error ? "text-xs text-bad" : "text-xs text-soft"}>{error ?? hint}</p>}
      {rows.map((_, at) => (
        <div key={at} className="grid items-start gap-2 sm:grid-cols-[3fr_2fr_2fr_auto]">
          {children(at)}
          <Button
            variant="quiet"
            aria-label={`Remove ${noun} ${at + 1}`}
            onClick={() => onChange(rows.toSpliced(at, 1))}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button small className="justify-self-start" onClick={() => onChange([...rows, blank])}>
        <Plus /> Add {noun}
      </Button>
    </fieldset>
  );
}
