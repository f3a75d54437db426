import type { ReactNode } from "react";
import { actOnLineChangeAction } from "@/app/_actions/cps";
import { LINE_CHANGES } from "@/lib/cps/gateway/line-change-kinds";
import { isPendingChange, type Line, type SavedChange } from "@/lib/cps/gateway/rows";
import { formatPhone } from "@/lib/cps/words";
import { Badge } from "../ui/badge";
import { choicesOf } from "../ui/choices";
import { Table } from "../ui/table";
import { Act, type Offer } from "./act";
import { Ask } from "./ask";
import { optionChoices } from "./choices";
import { ProgressBadge } from "./notification-table";
import { Actions, dayWords, optionWords, PhoneLink } from "./parts";

const needing = (field: "newCli" | "newPostcode"): Record<string, string[]> => ({
  kind: Object.entries(LINE_CHANGES).flatMap(([kind, { needs }]) => (needs.includes(field) ? kind : [])),
});

export function RaiseChange({ gateway, cli, ...offer }: Offer & { gateway: string; cli?: string }): ReactNode {
  return (
    <Ask
      {...offer}
      form="lineChange"
      title="Cease, retain or move a line"
      description="The operators on the line get a pending notification now, and an actual one on the day."
      submit="Raise it"
      initial={{ gateway, kind: "cease", cli: formatPhone(cli ?? "") }}
      fields={[
        { name: "cli", label: "Telephone number", type: "tel" },
        { name: "kind", label: "What is to happen", choices: choicesOf(LINE_CHANGES) },
        { name: "date", label: "On", type: "date" },
        { name: "newCli", label: "New number", type: "tel", when: needing("newCli") },
        { name: "newPostcode", label: "New postcode", when: needing("newPostcode") },
      ]}
    />
  );
}

export function EditLine({ gateway, line, ...offer }: Offer & { gateway: string; line?: Line }): ReactNode {
  return (
    <Ask
      {...offer}
      form="line"
      title={line ? `Correct ${formatPhone(line.cli)}` : "Add a line"}
      description="This only edits the register. No operator is notified."
      submit="Save"
      initial={{ gateway, cli: line?.cli ?? "", postcode: line?.postcode ?? "", centrex: line?.centrex ?? false }}
      fields={[
        ...(line ? [] : [{ name: "cli", label: "Telephone number", type: "tel" } as const]),
        { name: "postcode", label: "Postcode" },
        { name: "centrex", label: "Centrex", type: "check", hint: "A setup then needs an authorisation letter." },
        {
          name: "operator",
          label: "Operator ID",
          hint: "Of a CPS operator that has the line. Blank keeps whoever has it.",
        },
        { name: "option", label: "Calls", choices: optionChoices("No change") },
      ]}
    />
  );
}

export function LineTable({ lines }: { lines: Line[] }): ReactNode {
  return (
    <Table
      label="Lines"
      rows={lines}
      keyOf={({ gateway, cli }) => gateway + cli}
      columns={[
        { title: "Line", cell: ({ cli }) => <PhoneLink cli={cli} /> },
        { title: "Postcode", cell: ({ postcode }) => postcode },
        {
          title: "Kind",
          cell: ({ centrex, active }) => (active ? centrex ? "Centrex" : "Ordinary" : <Badge>Ceased</Badge>),
        },
        {
          title: "Operator and calls",
          wraps: true,
          cell: ({ services }) =>
            services.map(({ operator, option }) => `${operator}: ${optionWords(option)}`).join("; ") || (
              <span className="text-soft">No CPS</span>
            ),
        },
        {
          title: "Actions",
          head: null,
          cell: (line) => (
            <Actions>
              {line.active && (
                <RaiseChange small variant="quiet" gateway={line.gateway} cli={line.cli}>
                  Cease or move
                </RaiseChange>
              )}
              <EditLine small variant="quiet" gateway={line.gateway} line={line}>
                Edit
              </EditLine>
            </Actions>
          ),
        },
      ]}
    />
  );
}

export function ChangeButtons({ change }: { change: SavedChange }): ReactNode {
  if (!isPendingChange(change)) return null;
  const offer = (action: "complete" | "suspend" | "withdraw", words: string, description: string): ReactNode => (
    <Act
      small
      variant="quiet"
      action={actOnLineChangeAction}
      input={{ id: change.id, action }}
      ask={{ title: `${words}?`, description }}
    >
      {words}
    </Act>
  );
  return (
    <>
      {change.kind === "move" &&
        change.state === "pending" &&
        offer("suspend", "Suspend service", "The line's operators are told that service has stopped for the move.")}
      {offer(
        "complete",
        "Complete now",
        "It takes effect today, and the line's operators get the actual notification.",
      )}
      {offer("withdraw", "Withdraw", "The line's operators are told to ignore the pending notification.")}
    </>
  );
}

export function ChangeTable({ changes }: { changes: SavedChange[] }): ReactNode {
  return (
    <Table
      label="Line changes"
      rows={changes}
      keyOf={({ id }) => id}
      columns={[
        { title: "Line", cell: ({ cli }) => <PhoneLink cli={cli} /> },
        {
          title: "What",
          wraps: true,
          cell: ({ kind, alarm }) => [LINE_CHANGES[kind].label, alarm].filter(Boolean).join(". "),
        },
        {
          title: "To",
          cell: ({ newCli, newPostcode }) => (
            <span className="flex gap-2">
              {newCli && <PhoneLink cli={newCli} />}
              {newPostcode}
            </span>
          ),
        },
        { title: "Date", cell: ({ date }) => dayWords(date) },
        { title: "Outcome", cell: ({ state }) => <ProgressBadge state={state} /> },
        {
          title: "Actions",
          head: null,
          cell: (change) => (
            <Actions>
              <ChangeButtons change={change} />
            </Actions>
          ),
        },
      ]}
    />
  );
}
