import clsx from "clsx";
import { Pencil, Undo2 } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Finding, LabelledValue } from "@/lib/formats";
import type { SegmentView } from "@/lib/formats/viewing";
import { newValue } from "@/lib/mail/corrections/schemas";
import { formatCount } from "@/lib/platform/words";
import { visible } from "../files/segment-row";
import { Button } from "../ui/button";
import { TextField } from "../ui/fields";
import type { Changes } from "./use-changes";

function ValueEditor({
  label,
  initial,
  onDone,
}: {
  label: string;
  initial: string;
  onDone(value?: string): void;
}): ReactNode {
  const [value, setValue] = useState(initial);
  const error = newValue.safeParse(value).error?.issues[0]?.message;
  return (
    <form
      className="flex items-start gap-1 font-sans"
      onKeyDown={({ key }) => key === "Escape" && onDone()}
      onSubmit={(event) => {
        event.preventDefault();
        if (!error) onDone(value);
      }}
    >
      <TextField hideLabel autoFocus className="min-h-7! font-mono" {...{ label, value, error }} onChange={setValue} />
      <Button small type="submit">
        Set
      </Button>
    </form>
  );
}

/** Its values, and any empty one that a finding is about, so that it can be filled in. */
function valuesOf({ values }: SegmentView, findings: Finding[]): LabelledValue[] {
  const all = [...values];
  for (const { elementIndex, componentIndex = 0, element } of findings) {
    const known = all.some((each) => each.elementIndex === elementIndex && each.componentIndex === componentIndex);
    if (elementIndex !== undefined && !known)
      all.push({ elementIndex, componentIndex, element, value: "", name: "Not given" });
  }
  return all.sort((a, b) => a.elementIndex - b.elementIndex || a.componentIndex - b.componentIndex);
}

interface ElementPanelProps {
  segment?: SegmentView;
  /** Those about this segment. */
  findings: Finding[];
  /** Given to those who may correct it. */
  changes?: Changes;
}

export function ElementPanel({ segment, findings, changes }: ElementPanelProps): ReactNode {
  const [editing, setEditing] = useState<string>();
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => {
    const fault = table.current?.querySelector<HTMLElement>("[data-faulty]");
    table.current?.parentElement?.scrollTo({ top: (fault?.offsetTop ?? 0) - 120 });
  }, [segment]);
  if (!segment) return null;
  const { tag, name, index, line } = segment;
  return (
    <table ref={table} className="w-full text-xs">
      <caption className="px-3 pt-2 pb-1 text-left text-sm">
        <span className="font-mono text-xs font-semibold text-accent">{visible(tag)}</span>{" "}
        <span className="font-medium">{name ?? "Not in the tables"}</span>{" "}
        <span className="text-xs text-soft">
          segment {formatCount(index + 1)}, line {formatCount(line)}
        </span>
      </caption>
      <thead>
        <tr className="text-left text-soft *:px-1.5 *:font-medium *:first:pl-3">
          <th scope="col">Element</th>
          <th scope="col">Picture</th>
          <th scope="col" colSpan={2}>
            Value
          </th>
        </tr>
      </thead>
      <tbody>
        {valuesOf(segment, findings).map((each) => {
          const { elementIndex, componentIndex, value, decoded } = each;
          const place = { segmentIndex: index, elementIndex, componentIndex };
          const [key, change] = [`${index} ${elementIndex} ${componentIndex}`, changes?.at(place)];
          const label = each.name ?? `Element ${elementIndex + 1}`;
          const done = (typed?: string): void => {
            if (typed !== undefined) changes?.set(place, typed === value ? undefined : typed);
            setEditing(undefined);
          };
          const fault = findings.some((f) => f.severity === "error" && f.elementIndex === elementIndex);
          return (
            <tr key={key} data-faulty={fault || undefined} className="border-t *:px-1.5 *:py-1 *:first:pl-3">
              <th scope="row" className={clsx("text-left font-normal", fault && "text-bad")}>
                <span className="mr-1.5 font-mono text-soft">{each.element}</span> {label}
              </th>
              <td className="font-mono whitespace-nowrap text-soft">{each.picture}</td>
              <td className="min-w-28 font-mono wrap-anywhere">
                {editing === key ? (
                  <ValueEditor label={`New value for ${label}`} initial={change?.value ?? value} onDone={done} />
                ) : (
                  <>
                    <span className={clsx(change && "text-soft line-through")}>{visible(value)}</span>{" "}
                    {change && <ins className="bg-good-wash text-good no-underline">{change.value || "(empty)"}</ins>}
                    {decoded && !change && <span className="ml-1 inline-block font-sans text-accent">{decoded}</span>}
                  </>
                )}
              </td>
              <td className="w-0 py-0!">
                {changes && !each.secret && tag !== "UNA" && !segment.clipped && editing !== key && (
                  <Button
                    small
                    variant="quiet"
                    className="h-6!"
                    aria-label={change ? `Undo the change to ${label}` : `Change ${label}`}
                    onClick={() => (change ? changes.set(place) : setEditing(key))}
                  >
                    {change ? <Undo2 /> : <Pencil />}
                  </Button>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
