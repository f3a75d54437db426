import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { previewNameAction } from "@/app/_actions/links";
import { namePreview } from "@/lib/links/schemas";
import { attempt } from "../ui/action-result";
import { Mono } from "../ui/layout";
import type { LinkDraft } from "./draft";

interface NamePreviewProps {
  mailbox: string;
  options: Partial<LinkDraft["options"]>;
  /** The file is never seen under its temporary name. */
  finalOnly?: boolean;
}

/** The names that the server would give, with the form as it stands. */
export function NamePreview({ mailbox, options, finalOnly }: NamePreviewProps): ReactNode {
  const { naming, template, temporarySuffix, compress, pushFolder, cpsFolders } = options;
  const input = { mailbox, options: { naming, template, temporarySuffix, compress, pushFolder, cpsFolders } };
  const enabled = namePreview.safeParse(input).success;
  const { data } = useQuery({
    queryKey: ["name-preview", input],
    queryFn: () => attempt(previewNameAction, input),
    enabled,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const preview = enabled && data?.ok ? data.value : undefined;
  return (
    <output aria-label="Preview" className="grid min-h-14 gap-1 rounded bg-page px-3 py-2 wrap-anywhere">
      <span className="text-xs text-soft">
        Preview{preview && `, with ${preview.entry ? `entry ${preview.entry}` : "an example"}: ${preview.filename}`}
      </span>
      {preview?.problem}
      {preview?.final && (
        <span className="flex flex-wrap items-center gap-2">
          {!finalOnly && (
            <>
              <Mono>{preview.temporary}</Mono>
              <ArrowRight role="img" aria-label="becomes" className="size-3 text-soft" />
            </>
          )}
          <Mono>{preview.final}</Mono>
        </span>
      )}
    </output>
  );
}
