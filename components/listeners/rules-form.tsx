"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { changeRulesAction } from "@/app/_actions/listeners";
import { type GuardRules, guardRules } from "@/lib/listeners/guard/schemas";
import { SelectField, TextArea, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";

type Name = Exclude<keyof GuardRules, "encryption">;

const ENCRYPTION = [
  { value: "outside", label: "Required, except on loopback" },
  { value: "always", label: "Always required" },
  { value: "never", label: "Not required" },
];

const SECTIONS: Record<string, Partial<Record<Name, [label: string, hint?: string]>>> = {
  "Who may connect": {
    passwordDays: ["Passwords expire after, in days", "0 is never. A mailbox can have its own."],
    blockAfter: [
      "Block an address after violations",
      "Such as failed logins, each within a day of the last. 0 is never.",
    ],
    allow: ["Allow only these ranges", "One a line, such as 192.0.2.0/24. Empty allows all."],
    deny: ["Deny these ranges", "A denial wins over an allowance."],
    neverBlock: ["Never block these ranges", "For an address that many callers share."],
  },
  Limits: {
    maxConnections: ["Connections at once"],
    maxPerAddress: ["Connections from one address"],
    kibPerSecond: ["Bandwidth of a connection, in KiB/s", "0 is no cap."],
    idleSeconds: ["Idle time, in seconds"],
    maxLineBytes: ["Longest command, in bytes"],
    transcriptDays: ["Keep transcripts, in days"],
  },
  "How partners reach it": {
    publicHost: ["Host name", "For connection sheets, such as edi.example.com."],
    passiveAddress: ["Public IPv4 address", "What passive FTP answers. Set it behind NAT."],
    passiveFrom: ["First passive port", "0 for both takes any free port."],
    passiveTo: ["Last passive port", "Open the range in your firewall."],
  },
};

export function RulesForm({ rules }: { rules: GuardRules }): ReactNode {
  const { allow, deny, neverBlock } = rules;
  const form = useForm({
    schema: guardRules,
    initial: { ...rules, allow: allow.join("\n"), deny: deny.join("\n"), neverBlock: neverBlock.join("\n") },
    action: changeRulesAction,
    onDone: () => toast.success("The rules are saved. They apply to new connections."),
  });
  const readOnly = !useCan("connections.manage");
  const cards = Object.entries(SECTIONS).map(([title, fields], at) => (
    <Card key={title} title={title} padded>
      <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {at === 0 && (
          <SelectField
            label="Encryption"
            hint="The terminal port has none. A mailbox can have its own rule."
            choices={ENCRYPTION}
            disabled={readOnly}
            {...form.field("encryption")}
          />
        )}
        {Object.entries(fields).map(([name, [label, hint]]) => {
          const value = rules[name as Name];
          const props = { label, hint, readOnly, ...form.field(name) };
          return Array.isArray(value) ? (
            <TextArea key={name} rows={3} className="font-mono text-xs" {...props} />
          ) : (
            <TextField key={name} inputMode={typeof value === "number" ? "numeric" : "text"} {...props} />
          );
        })}
      </div>
    </Card>
  ));
  return readOnly ? (
    cards
  ) : (
    <Form form={form} submit="Save">
      {cards}
    </Form>
  );
}
