import { Store } from "lucide-react";
import type { ReactNode } from "react";
import { deleteResellerAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act, Go, type Offer } from "@/components/cps/act";
import { Ask } from "@/components/cps/ask";
import { ListCard } from "@/components/cps/list-card";
import { Actions } from "@/components/cps/parts";
import type { Filter } from "@/components/ui/filter-bar";
import { type Column, Table } from "@/components/ui/table";
import { listResellers } from "@/lib/cps/lists/resellers";
import type { CpsReseller } from "@/lib/platform/generated/client";
import { setupHeader } from "../../frame";

const FILTERS: Filter[] = [{ name: "q", label: "Reseller ID or name", kind: "search" }];
const EMPTY = {
  icon: Store,
  title: "No resellers listed",
  text: "While the list is empty, any reseller ID passes. Import Ofcom's list, or add your own.",
};

function EditReseller({ reseller, ...offer }: Offer & { reseller?: CpsReseller }): ReactNode {
  return (
    <Ask
      {...offer}
      needs="cps.manage"
      form="reseller"
      title={reseller ? `Rename ${reseller.resellerId}` : "Add a reseller"}
      description="Once any is listed, a desk warns of an ID that is not, and Postroom's access operator rejects it."
      submit="Save"
      initial={reseller ?? {}}
      fields={[
        ...(reseller ? [] : [{ name: "resellerId", label: "Reseller ID", hint: "Three letters." }]),
        { name: "name", label: "Name" },
      ]}
    />
  );
}

const COLUMNS: Column<CpsReseller>[] = [
  { title: "Reseller ID", cell: ({ resellerId }) => resellerId },
  { title: "Name", wraps: true, cell: ({ name }) => name },
  {
    title: "Actions",
    head: null,
    cell: (reseller) => (
      <Actions>
        <Act small variant="quiet" needs="cps.manage" action={deleteResellerAction} input={reseller}>
          Delete
        </Act>
        <EditReseller small variant="quiet" reseller={reseller}>
          Edit
        </EditReseller>
      </Actions>
    ),
  },
];

export default page("cps.read", async (ctx, { query }) => {
  const resellers = await listResellers(ctx, query);
  const buttons = (
    <>
      <Go href="/cps/import/resellers" needs="cps.manage">
        Import resellers
      </Go>
      <EditReseller variant="primary">Add a reseller</EditReseller>
    </>
  );
  return (
    <>
      {await setupHeader(ctx, "Resellers", buttons)}
      <ListCard path="/cps/setup/resellers" query={query} page={resellers} filters={FILTERS} empty={EMPTY}>
        <Table label="Resellers" rows={resellers.items} columns={COLUMNS} keyOf={({ resellerId }) => resellerId} />
      </ListCard>
    </>
  );
});
