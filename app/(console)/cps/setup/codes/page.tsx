import { Hash } from "lucide-react";
import type { ReactNode } from "react";
import { deleteCodeAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act, Go, type Offer } from "@/components/cps/act";
import { Ask } from "@/components/cps/ask";
import { choicesOf } from "@/components/cps/choices";
import { ListCard } from "@/components/cps/list-card";
import { Actions } from "@/components/cps/parts";
import { Badge } from "@/components/ui/badge";
import type { Filter } from "@/components/ui/filter-bar";
import { type Column, Table } from "@/components/ui/table";
import { BUILT_IN_CODES, CODE_LISTS, labelOf } from "@/lib/cps/codes";
import { type ListedCode, readCodes } from "@/lib/cps/lists/code-lists";
import { setupHeader } from "../../frame";

const FILTERS: Filter[] = [
  { name: "q", label: "Code or meaning", kind: "search" },
  { name: "list", label: "List", choices: choicesOf(CODE_LISTS) },
];
const EMPTY = { icon: Hash, title: "No codes", text: "Import the industry's lists." };

function EditCode({ entry, ...offer }: Offer & { entry?: ListedCode }): ReactNode {
  const key = [
    { name: "list", label: "List", choices: choicesOf(CODE_LISTS) },
    { name: "code", label: "Code" },
  ];
  return (
    <Ask
      {...offer}
      needs="cps.manage"
      form="code"
      title={entry ? `Reword code ${entry.code}` : "Add a code"}
      description="Its meaning is shown wherever the code is, on old orders too."
      submit="Save"
      initial={{ list: "order", ...entry }}
      fields={[...(entry ? [] : key), { name: "label", label: "Meaning" }]}
    />
  );
}

const COLUMNS: Column<ListedCode>[] = [
  { title: "List", cell: ({ list }) => CODE_LISTS[list] },
  { title: "Code", cell: ({ code }) => code },
  {
    title: "Meaning",
    wraps: true,
    cell: ({ label, local }) => (
      <>
        {label} {local && <Badge>Local</Badge>}
      </>
    ),
  },
  {
    title: "Actions",
    head: null,
    cell: (entry) => (
      <Actions>
        {entry.edited && (
          <Act small variant="quiet" needs="cps.manage" action={deleteCodeAction} input={entry}>
            {labelOf(BUILT_IN_CODES, entry.list, entry.code) ? "Reset" : "Delete"}
          </Act>
        )}
        <EditCode small variant="quiet" entry={entry}>
          Edit
        </EditCode>
      </Actions>
    ),
  },
];

export default page("cps.read", async (ctx, { query }) => {
  const wanted = (query.q ?? "").trim().toLowerCase();
  const items = (await readCodes(ctx)).filter(
    ({ list, code, label }) => list === (query.list || list) && `${code} ${label}`.toLowerCase().includes(wanted),
  );
  const buttons = (
    <>
      <Go href="/cps/import/codes" needs="cps.manage">
        Import codes
      </Go>
      <EditCode variant="primary">Add a code</EditCode>
    </>
  );
  return (
    <>
      {await setupHeader(ctx, "Code lists", buttons)}
      <p className="text-soft">
        The industry&apos;s lists are not public, so import your copy. Codes marked Local are Postroom&apos;s own.
      </p>
      <ListCard path="/cps/setup/codes" query={query} page={{ items, next: null }} filters={FILTERS} empty={EMPTY}>
        <Table label="Codes" rows={items} columns={COLUMNS} keyOf={({ list, code }) => list + code} />
      </ListCard>
    </>
  );
});
