import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { SampleParty } from "@/lib/partners/read-sample";
import { DropZone } from "../ui/drop-zone";
import { fetchItems } from "../ui/fetch-json";
import { Mono } from "../ui/layout";
import { Notice } from "../ui/notice";
import type { FormState } from "../ui/use-form";
import { hasIdentity, type PartnerDraft, withIdentity, withoutIdentity } from "./draft";

const SAMPLE_BYTES = 1024 * 1024;

/** Takes the first party that no mailbox has yet, which is the sender unless that is already known. */
export function SampleDrop({ form }: { form: FormState<PartnerDraft> }): ReactNode {
  const {
    mutate,
    data: parties,
    error,
  } = useMutation({
    mutationFn: (file: File) =>
      fetchItems<SampleParty>("/api/v1/previews/parties", { method: "POST", body: file.slice(0, SAMPLE_BYTES) }),
    onSuccess(found) {
      const unknown = found.find(({ knownAs }) => !knownAs);
      if (unknown) form.update((draft) => withIdentity(draft, unknown));
    },
  });
  return (
    <div className="grid gap-2">
      <DropZone
        compact
        title="Drop a sample file to fill in the identities"
        hint="Any TRADACOMS, EDIFACT or X12 file to or from this partner. It is not kept or sent."
        onFiles={([file]) => file && mutate(file)}
      />
      {error && <Notice tone="bad">{error.message}</Notice>}
      {parties && (
        <fieldset className="grid gap-1.5 rounded-md border bg-page p-3">
          <legend className="sr-only">Parties in the sample</legend>
          <p className="text-xs text-soft">The sample names these parties. Tick those that are this partner.</p>
          {parties.map((party, at) => {
            const taken = hasIdentity(form.values, party);
            return (
              <label key={at} className="flex flex-wrap items-center gap-x-2">
                <input
                  type="checkbox"
                  checked={taken}
                  disabled={!!party.knownAs}
                  onChange={() => form.update((draft) => (taken ? withoutIdentity : withIdentity)(draft, party))}
                />
                <Mono>{party.value}</Mono> {party.name}
                <span className="text-xs text-soft">
                  {party.side}
                  {party.use === "test" && ", test"}
                  {party.knownAs && `, already ${party.knownAs}`}
                </span>
              </label>
            );
          })}
        </fieldset>
      )}
    </div>
  );
}
