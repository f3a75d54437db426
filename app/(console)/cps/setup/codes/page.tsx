import { Hash } from "lucide-react";
import type { ReactNode } from "react";
import { deleteCodeAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act, Go, type Offer } from "@/components/cps/act";
import { Ask } from "@/components/cps/ask";
import { reasonChoices } from "@/components/cps/choices";
import { ListCard } from "@/components/cps/list-card";
import { Actions } from "@/components/cps/parts";
import { Badge } from "@/components/ui/badge";
import { choicesOf } from "@/components/ui/choices";
import type { Filter } from "@/components/ui/filter-bar";
import { type Column, Table } from "@/components/ui/table";
import { BUILT_IN_CODES, CODE_LISTS, codesInWords, labelOf } from "@/lib/cps/codes";
import { type ListedCode, readCodes } from "@/lib/cps/lists/code-lists";
import { readCpsSettings } from "@/lib/cps/settings";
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

type Row = ListedCode & { sentAs?: number };

function SendAs({ entry, industry }: { entry: Row; industry: ListedCode[] }): ReactNode {
  const { list, code, label, sentAs = "" } = entry;
  const choices = reasonChoices(industry, list, `Postroom's own code (${code})`);
  return (
    <Ask
      small
      variant="quiet"
      needs="cps.manage"
      form="sentCode"
      title={`Send another code for ${code}`}
      description={`${label}. Other operators do not know code ${code}: choose the industry's from those that you have added or imported.`}
      submit="Save"
      initial={{ list, code, sentAs: String(sentAs) }}
      fields={[{ name: "sentAs", label: "Code to send", choices }]}
    >
      Send as
    </Ask>
  );
}

const columns = (industry: ListedCode[]): Column<Row>[] => [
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
  { title: "Sent as", wraps: true, cell: ({ list, sentAs }) => sentAs && codesInWords(industry, list, [sentAs]) },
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
        {entry.local && <SendAs entry={entry} industry={industry} />}
        <EditCode small variant="quiet" entry={entry}>
          Edit
        </EditCode>
      </Actions>
    ),
  },
];

export default page("cps.read", async (ctx, { query }) => {
  const wanted = (query.q ?? "").trim().toLowerCase();
  const [codes, { sentCodes }] = await Promise.all([readCodes(ctx), readCpsSettings(ctx)]);
  const industry = codes.filter(({ local }) => !local);
  const items = codes
    .map((entry): Row => ({ ...entry, sentAs: sentCodes[entry.list]?.[entry.code] }))
    .filter(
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
        The industry&apos;s lists are not public, so import your copy. Codes marked Local are Postroom&apos;s own: use
        Send as to give each the industry&apos;s code.
      </p>
      <ListCard path="/cps/setup/codes" query={query} page={{ items, next: null }} filters={FILTERS} empty={EMPTY}>
        <Table label="Codes" rows={items} columns={columns(industry)} keyOf={({ list, code }) => list + code} />
      </ListCard>
    </>
  );
});
