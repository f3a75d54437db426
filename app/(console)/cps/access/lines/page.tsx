import { Phone } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { Go } from "@/components/cps/act";
import { EditLine, LineTable } from "@/components/cps/gateway-lines";
import { ListCard } from "@/components/cps/list-card";
import type { Filter } from "@/components/ui/filter-bar";
import { withQuery } from "@/components/ui/links";
import { listLines } from "@/lib/cps/gateway/lists";
import { accessPage } from "../../frame";

const FILTERS: Filter[] = [{ name: "q", label: "Telephone number, or its start", kind: "search" }];
const EMPTY = {
  icon: Phone,
  title: "The register is empty",
  text: "Import your lines, or every order will be rejected as for an unknown number.",
};

export default page("cps.read", (ctx, { query }) =>
  accessPage(ctx, query, "Line register", async (gateway) => {
    const lines = await listLines(ctx, { ...query, gateway });
    return {
      buttons: (
        <>
          <Go href={withQuery("/cps/import/lines", { gateway })}>Import lines</Go>
          <EditLine gateway={gateway} variant="primary">
            Add a line
          </EditLine>
        </>
      ),
      body: (
        <ListCard path="/cps/access/lines" query={query} page={lines} filters={FILTERS} empty={EMPTY}>
          <LineTable lines={lines.items} />
        </ListCard>
      ),
    };
  }),
);
