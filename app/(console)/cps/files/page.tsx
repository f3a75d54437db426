import { Files } from "lucide-react";
import { page } from "@/app/_server/guarded-page";
import { Go } from "@/components/cps/act";
import { operatorChoices } from "@/components/cps/choices";
import { FileLog } from "@/components/cps/file-log";
import { ListCard } from "@/components/cps/list-card";
import { choicesOf } from "@/components/ui/choices";
import type { Filter } from "@/components/ui/filter-bar";
import { listCpsFiles } from "@/lib/cps/files/list-files";
import { FILE_STATES } from "@/lib/cps/files/states";
import { readCodes } from "@/lib/cps/lists/code-lists";
import { listOperators } from "@/lib/cps/operators";
import { FILE_TYPES } from "@/lib/formats/cps";
import { cpsHeader } from "../frame";

const EMPTY = {
  icon: Files,
  title: "No CPS files yet",
  text: "Each file that Postroom's operators send or receive shows here. To hand one in yourself, send it from the partner's mailbox to your own, under its CPS name.",
};

export default page("cps.read", async (ctx, { query }) => {
  const [files, codes, operators] = await Promise.all([listCpsFiles(ctx, query), readCodes(ctx), listOperators(ctx)]);
  const filters: Filter[] = [
    { name: "q", label: "File name", kind: "search" },
    { name: "owner", label: "Operator", choices: operatorChoices(operators.filter(({ local }) => local)) },
    { name: "type", label: "Type", choices: choicesOf({ ...FILE_TYPES, bill: "Bill" }) },
    { name: "state", label: "State", choices: choicesOf(FILE_STATES) },
  ];
  return (
    <>
      {await cpsHeader(
        ctx,
        "Files",
        <Go href="/send" needs="mail.work">
          Upload a file
        </Go>,
      )}
      <ListCard path="/cps/files" query={query} page={files} filters={filters} empty={EMPTY}>
        <FileLog files={files.items} codes={codes} />
      </ListCard>
    </>
  );
});
