import type { ReactNode } from "react";
import { removeOperatorAction } from "@/app/_actions/cps";
import type { Operator } from "@/lib/cps/site";
import { ROLE_WORDS } from "@/lib/cps/words";
import type { MailboxChoice } from "@/lib/partners/read-partners";
import { counted } from "@/lib/platform/words";
import { MailboxLink } from "../queues/mailbox-link";
import { choicesOf } from "../ui/choices";
import { Table } from "../ui/table";
import { Act } from "./act";
import { Ask } from "./ask";
import { Actions, SandboxBadge } from "./parts";
import type { FieldSpec } from "./specified-fields";

const OWN_DESK = { local: [true], role: ["cpsOperator"] };

const FIELDS: FieldSpec[] = [
  {
    name: "role",
    label: "Role",
    choices: choicesOf({
      cpsOperator: "CPS operator: sends orders",
      accessOperator: "Access operator: owns the lines",
    }),
  },
  { name: "operatorId", label: "Operator ID", hint: "Three digits, as in its file names." },
  {
    name: "local",
    type: "check",
    label: "Postroom runs it",
    hint: "Tick this for your own side. A partner collects and sends its files itself.",
  },
  { name: "routingPrefix", label: "Usual routing prefix", when: OWN_DESK },
  { name: "resellerId", label: "Usual reseller ID", when: OWN_DESK },
  {
    name: "batchMinutes",
    label: "Send drafts every, in minutes",
    hint: "In working hours. With 0 they are sent by hand.",
    when: OWN_DESK,
  },
  {
    name: "firstFileNumber",
    label: "Number files from",
    hint: "Raise this to carry on from an earlier system.",
    when: { local: [true] },
  },
];

export function AddOperator({ mailboxes }: { mailboxes: MailboxChoice[] }): ReactNode {
  const choices = choicesOf(
    Object.fromEntries(mailboxes.map(({ code, partner }) => [code, `${code} · ${partner}`])),
    "Choose a mailbox",
  );
  return (
    <Ask
      needs="cps.manage"
      variant="primary"
      form="operator"
      title="Give a mailbox a CPS role"
      description="Do this for your own side and for each operator that it deals with. Each needs a mailbox, made under Partners."
      submit="Save"
      initial={{ role: "cpsOperator", local: false, batchMinutes: 0, firstFileNumber: 1 }}
      fields={[{ name: "mailbox", label: "Mailbox", choices }, ...FIELDS]}
    >
      Add an operator
    </Ask>
  );
}

function OperatorButtons({ operator }: { operator: Operator }): ReactNode {
  const { batchedAt, routingPrefix, resellerId, ...kept } = operator;
  const { mailbox, name, sandbox } = operator;
  const ask = { title: `Take the CPS role from ${mailbox}?`, description: "The mailbox itself stays.", danger: true };
  return (
    <Actions>
      <Ask
        small
        variant="quiet"
        needs="cps.manage"
        form="operator"
        title={`Edit ${name}`}
        description={`Its mailbox is ${mailbox}.`}
        submit="Save"
        initial={{ ...kept, routingPrefix: routingPrefix ?? "", resellerId: resellerId ?? "" }}
        fields={FIELDS.filter((field) => !sandbox || (field.name !== "role" && field.name !== "local"))}
      >
        Edit
      </Ask>
      {!sandbox && (
        <Act small variant="quiet" needs="cps.manage" action={removeOperatorAction} input={{ mailbox }} ask={ask}>
          Remove
        </Act>
      )}
    </Actions>
  );
}

function runBy({ local, role, batchMinutes }: Operator): string {
  if (!local || role === "accessOperator") return local ? "Postroom" : "The partner";
  return `Postroom, sending ${batchMinutes > 0 ? `every ${counted(batchMinutes, "minute")}` : "by hand"}`;
}

export function OperatorTable({ operators }: { operators: Operator[] }): ReactNode {
  return (
    <Table
      label="Operators"
      rows={operators}
      keyOf={({ mailbox }) => mailbox}
      columns={[
        {
          title: "Operator",
          cell: ({ name, sandbox }) => (
            <span className="flex flex-wrap items-center gap-x-1.5 font-medium">
              {name} <SandboxBadge shown={sandbox} />
            </span>
          ),
        },
        { title: "ID", cell: ({ operatorId }) => operatorId },
        { title: "Role", cell: ({ role }) => ROLE_WORDS[role].label },
        { title: "Mailbox", cell: ({ mailbox }) => <MailboxLink code={mailbox} /> },
        { title: "Run by", wraps: true, cell: runBy },
        { title: "Actions", head: null, cell: (operator) => <OperatorButtons operator={operator} /> },
      ]}
    />
  );
}
