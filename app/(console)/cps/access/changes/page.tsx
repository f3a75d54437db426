import { Truck } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { ChangeTable, RaiseChange } from "@/components/cps/gateway-lines";
import { ListCard } from "@/components/cps/list-card";
import type { Filter } from "@/components/ui/filter-bar";
import { listLineChanges } from "@/lib/cps/gateway/lists";
import { accessPage } from "../../frame";

const FILTERS: Filter[] = [{ name: "q", label: "Old or new telephone number", kind: "search" }];
const EMPTY = {
  icon: Truck,
  title: "No line is changing",
  text: "Raise a cease, a renumber, a retain or a change of address, and the operators on the line are notified.",
};

export default page("cps.read", (ctx, { query }) =>
  accessPage(ctx, query, "Ceases and moves", async (gateway) => {
    const changes = await listLineChanges(ctx, { ...query, gateway });
    return {
      buttons: (
        <RaiseChange gateway={gateway} variant="primary">
          Cease, retain or move
        </RaiseChange>
      ),
      body: (
        <ListCard path="/cps/access/changes" query={query} page={changes} filters={FILTERS} empty={EMPTY}>
          <ChangeTable changes={changes.items} />
        </ListCard>
      ),
    };
  }),
);
