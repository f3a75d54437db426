"use client";

import { Pencil, Plus, X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo, useState } from "react";
import { saveProfileAction } from "@/app/_actions/documents";
import type { Profile, Rule } from "@/lib/formats";
import { describeRule } from "@/lib/formats/profiles/rule-form";
import { profileDraft } from "@/lib/partners/profiles/schemas";
import { FindingList } from "../files/finding-list";
import { LocalSummary } from "../inspector/local-summary";
import { SampleInput } from "../inspector/sample-input";
import { useLocalFile } from "../inspector/use-local-file";
import { Button } from "../ui/button";
import { SelectField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useForm } from "../ui/use-form";
import { RuleDialog } from "./rule-dialog";
import { pathToProfile, SEVERITY_CHOICES } from "./rule-words";

function Trial({ draft }: { draft: Profile }): ReactNode {
  const [file, setFile] = useState<File>();
  // Typing its name does not check the sample again.
  const rules = JSON.stringify({ ...draft, id: "draft", name: "this profile" });
  const profile = useMemo(() => JSON.parse(rules) as Profile, [rules]);
  const check = useLocalFile(file, profile);
  const content = check.opened?.content;
  return (
    <div className="grid grid-cols-1 gap-4 xl:sticky xl:top-6">
      <Card title="Try it on a sample" padded>
        <SampleInput onFile={setFile} />
        {file && <LocalSummary file={file} check={check} />}
        {content?.profiles.length === 0 && <Notice tone="warn">This sample is not in the profile’s standard.</Notice>}
      </Card>
      {content && content.findings.length > 0 && <FindingList findings={content.findings} />}
    </div>
  );
}

/** `version` is 0 for a new profile. */
export function ProfileForm(initial: { profile: Profile; version: number }): ReactNode {
  const router = useRouter();
  const [editing, setEditing] = useState<number>();
  const form = useForm({
    schema: profileDraft,
    initial,
    action: saveProfileAction,
    onDone: ({ id }) => router.push(pathToProfile(id)),
  });
  const { profile, version } = form.values;
  const { rules, format } = profile;
  const splice = (at: number, ...added: Rule[]): void =>
    form.update((values) => ({ ...values, profile: { ...values.profile, rules: rules.toSpliced(at, 1, ...added) } }));
  const addButton = (
    <Button small onClick={() => setEditing(rules.length)}>
      <Plus /> Add a rule
    </Button>
  );
  return (
    <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
      <Form form={form} submit="Save the profile">
        <Card padded>
          <div className="grid gap-3 sm:grid-cols-2">
            <TextField label="Name" {...form.field("profile.name")} />
            <TextField
              label="Id"
              hint="Small letters, digits and hyphens."
              disabled={version > 0}
              {...form.field("profile.id")}
            />
          </div>
        </Card>
        <Card title="Rules" aside={addButton}>
          {rules.length === 0 && <p className="p-4 text-soft">None yet, so it checks only what the standard does.</p>}
          <ul className="max-h-112 divide-y overflow-y-auto">
            {rules.map((rule, at) => (
              <li key={at} className="relative flex items-center gap-1 py-1.5 pr-2 pl-4">
                <span className="min-w-0 flex-1 pr-2 wrap-anywhere">{describeRule(rule, format)}</span>
                <div className="w-24 shrink-0">
                  <SelectField
                    hideLabel
                    label={`If rule ${at + 1} is broken`}
                    choices={SEVERITY_CHOICES}
                    {...form.field(`profile.rules.${at}.severity`)}
                  />
                </div>
                <Button small variant="quiet" aria-label={`Change rule ${at + 1}`} onClick={() => setEditing(at)}>
                  <Pencil />
                </Button>
                <Button small variant="quiet" aria-label={`Remove rule ${at + 1}`} onClick={() => splice(at)}>
                  <X />
                </Button>
              </li>
            ))}
          </ul>
        </Card>
      </Form>
      <Trial draft={profile} />
      {editing !== undefined && (
        <RuleDialog
          format={format}
          rule={rules[editing]}
          onClose={() => setEditing(undefined)}
          onSave={(rule) => {
            splice(editing, rule);
            setEditing(undefined);
          }}
        />
      )}
    </div>
  );
}
