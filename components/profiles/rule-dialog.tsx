import { type ReactNode, useId, useState } from "react";
import { RULE_KINDS, ruleTargets } from "@/lib/formats/profiles/rule-form";
import { type Profile, profileSchema, type Rule } from "@/lib/formats/profiles/schema";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/fields";
import type { Binding } from "../ui/use-form";
import { SEVERITY_CHOICES } from "./rule-words";

const KINDS = Object.entries(RULE_KINDS).map(([value, { title }]) => ({ value, label: title }));

const OWN_FIELDS = {
  values: { label: "Codes", hint: "With commas between them." },
  masks: { label: "Shapes", hint: "With commas between them. 9 is a digit, A a letter and X any character." },
  picture: { label: "Picture", hint: "Such as X(20), 9(13)F or 9(10)V9(4)." },
  code: { label: "Finding's code", hint: "Such as element.check-digit." },
  days: { label: "Days", hint: undefined },
};

/** A rule as its form has it: all text. */
type Draft = Record<string, string>;

function draftOf({ when, ...rule }: Partial<Rule>): Draft {
  const fields = { ...rule, "when.element": when?.element, "when.values": when?.values };
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, [value ?? ""].flat().join(", ")]));
}

function ruleOf(draft: Draft): object {
  const valueOf = (name: string): unknown => {
    const text = draft[name]?.trim() || undefined;
    if (name === "days") return text && Number(text);
    return /values|masks/.test(name) ? text?.split(/\s*,\s*/).filter(Boolean) : text;
  };
  const names = ["kind", "severity", "segment", "message", "note", ...RULE_KINDS[draft.kind as Rule["kind"]].fields];
  const when = { element: valueOf("when.element"), values: valueOf("when.values") };
  const entries = [
    ...names.map((name) => [name, valueOf(name)]),
    ["when", when.element || when.values ? when : undefined],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

interface RuleDialogProps {
  format: Profile["format"];
  rule?: Rule;
  onSave(rule: Rule): void;
  onClose(): void;
}

export function RuleDialog({ format, rule, onSave, onClose }: RuleDialogProps): ReactNode {
  const [draft, setDraft] = useState(draftOf(rule ?? { kind: "required", severity: "error" }));
  const [tried, setTried] = useState(false);
  const elementList = useId();
  const segments = ruleTargets(format);
  const { fields } = RULE_KINDS[draft.kind as Rule["kind"]];
  // Only a whole profile's schema knows which elements a segment has.
  const trial = { id: "trial", name: "Trial", format, recognise: [], conventions: {}, rules: [ruleOf(draft)] };
  const result = profileSchema.safeParse(trial);

  function field(name: string): Binding<string> {
    const issue = result.error?.issues.find(({ path }) => {
      const at = path.slice(2).filter((key) => typeof key === "string");
      return (at.join(".") === "when" ? "when.element" : at.join(".")) === name;
    });
    const value = draft[name] ?? "";
    const error =
      tried && issue ? (value === "" && issue.code !== "custom" ? "Fill this in." : issue.message) : undefined;
    return { value, error, onChange: (typed) => setDraft((before) => ({ ...before, [name]: typed })) };
  }

  function save(): void {
    setTried(true);
    if (result.success) onSave(result.data.rules[0]!);
  }

  return (
    <Dialog
      wide
      title={rule ? "Change a rule" : "Add a rule"}
      description="It is kept when you save the profile."
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <SelectField label="Rule" choices={KINDS} {...field("kind")} />
        <SelectField label="If broken" choices={SEVERITY_CHOICES} {...field("severity")} />
        <SelectField
          label="Segment"
          choices={[
            { value: "", label: "Choose…" },
            ...segments.map(({ tag, name }) => ({ value: tag, label: `${tag}: ${name}` })),
          ]}
          {...field("segment")}
        />
        {fields.includes("element") && <TextField label="Element" list={elementList} {...field("element")} />}
        {Object.entries(OWN_FIELDS).map(
          ([name, labels]) => fields.includes(name) && <TextField key={name} {...labels} {...field(name)} />,
        )}
        <TextField label="Only in this message" hint="Such as ORDERS. Blank for all." {...field("message")} />
        <TextField label="Only when this element" list={elementList} {...field("when.element")} />
        <TextField
          label="Has one of these values"
          hint="With commas between them, and - for none."
          {...field("when.values")}
        />
        <TextField label="Note" hint="It is added to the finding." {...field("note")} />
      </div>
      <datalist id={elementList}>
        {segments
          .find(({ tag }) => tag === draft.segment)
          ?.elements.map(({ path, name, picture }) => (
            <option key={path} value={path} label={`${name}, ${picture}`} />
          ))}
      </datalist>
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" onClick={save}>
          Use this rule
        </Button>
      </div>
    </Dialog>
  );
}
