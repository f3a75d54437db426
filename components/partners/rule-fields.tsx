import { type ReactNode, useState } from "react";
import type { MailboxChoice } from "@/lib/partners/read-partners";
import { MailboxSelect, useMailboxChoices } from "../queues/mailbox-select";
import { CheckField, TextField } from "../ui/fields";
import { Mono } from "../ui/layout";
import type { Binding, FormState } from "../ui/use-form";
import type { PartnerDraft } from "./draft";

const FILTER_FROM = 12;

function PeerList({ others, value: peers, onChange }: Binding<string[]> & { others: MailboxChoice[] }): ReactNode {
  const [filter, setFilter] = useState("");
  const shown = others.filter(({ code, partner }) => `${code} ${partner}`.toLowerCase().includes(filter.toLowerCase()));
  return (
    <div role="group" aria-label="May exchange with" className="ml-5.5 grid gap-2">
      {others.length >= FILTER_FROM && (
        <TextField label="Filter mailboxes" placeholder="Filter" hideLabel value={filter} onChange={setFilter} />
      )}
      <div className="grid max-h-44 gap-2.5 overflow-y-auto p-0.5 sm:grid-cols-2">
        {shown.map(({ code, partner }) => (
          <label key={code} className="flex min-w-0 items-center gap-2">
            <input
              type="checkbox"
              checked={peers.includes(code)}
              onChange={() => onChange(peers.includes(code) ? peers.filter((peer) => peer !== code) : [...peers, code])}
            />
            <Mono>{code}</Mono> <span className="truncate text-soft">{partner}</span>
          </label>
        ))}
      </div>
      {peers.length === 0 && <p className="text-xs text-warn">With none ticked, everything to or from it is held.</p>}
    </div>
  );
}

export function RuleFields({ form }: { form: FormState<PartnerDraft> }): ReactNode {
  const own = form.values.mailboxes.map(({ code }) => ({ code: code.trim().toUpperCase(), partner: form.values.name }));
  const all = [...own, ...useMailboxChoices().filter(({ code }) => !own.some((mailbox) => mailbox.code === code))];
  return form.values.mailboxes.map(({ exchangeWith }, box) => {
    const { code } = own[box]!;
    const others = all.filter((other) => other.code !== code && other.code !== "");
    const path = `mailboxes.${box}`;
    const peers = form.field<string[] | null>(`${path}.exchangeWith`);
    return (
      <div key={box} role="group" aria-label={`Rules for ${code}`} className="grid gap-4 rounded-md border p-3">
        <p className="font-mono font-semibold">{code}</p>
        <div className="grid gap-3 sm:grid-cols-2">
          <TextField
            label="Retention in days"
            inputMode="numeric"
            hint="An entry that is not picked up by then expires. The file is kept."
            {...form.field(`${path}.retentionDays`)}
          />
          <TextField
            label="Sequence window"
            inputMode="numeric"
            hint="The largest jump in its control numbers that counts as a gap. 0 tracks none."
            {...form.field(`${path}.sequenceWindow`)}
          />
        </div>
        <MailboxSelect
          label="Switcher"
          blank="None"
          hint="Another mailbox that may send and receive for this one."
          mailboxes={others}
          {...form.field(`${path}.switcher`)}
        />
        <CheckField
          label="Hold incoming files that have errors"
          hint="Otherwise they are flagged and delivered."
          {...form.field<boolean>(`${path}.holdOnErrors`)}
        />
        <CheckField
          label="Exchange only with chosen mailboxes"
          hint="Otherwise it may exchange with any."
          value={exchangeWith !== null}
          onChange={(restricted) => peers.onChange(restricted ? [] : null)}
        />
        {exchangeWith && <PeerList others={others} value={exchangeWith} onChange={peers.onChange} />}
      </div>
    );
  });
}
