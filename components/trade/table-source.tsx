"use client";

import { type ReactNode, useState } from "react";
import { Button } from "../ui/button";
import { DropZone } from "../ui/drop-zone";
import { TextArea } from "../ui/fields";
import { fetchJson } from "../ui/fetch-json";
import { withQuery } from "../ui/links";

/** A file is read at once, so that what is sent is what was previewed. */
export interface TableBody {
  name: string;
  body: ArrayBuffer | string;
}

export function postTable<Answer>(path: string, query: Record<string, string>, { body }: TableBody): Promise<Answer> {
  return fetchJson(withQuery(path, { ...query, pasted: typeof body === "string" ? "yes" : "" }), {
    method: "POST",
    body,
  });
}

interface TableSourceProps {
  /** Says which columns are read. */
  hint: string;
  example: string;
  busy?: boolean;
  onTable(table: TableBody): void;
}

export function TableSource({ hint, example, busy, onTable }: TableSourceProps): ReactNode {
  const [pasted, setPasted] = useState("");
  return (
    <div className="grid gap-3">
      <DropZone
        compact
        title="Drop a spreadsheet, or choose one"
        hint={`CSV or XLSX. ${hint}`}
        onFiles={([file]) => void file?.arrayBuffer().then((body) => onTable({ name: file.name, body }))}
      />
      <TextArea
        label="Or paste rows"
        rows={4}
        className="font-mono text-xs"
        placeholder={example}
        value={pasted}
        onChange={setPasted}
      />
      <div>
        <Button
          busy={busy}
          disabled={!pasted.trim()}
          onClick={() => onTable({ name: "The pasted rows", body: pasted })}
        >
          Read the rows
        </Button>
      </div>
    </div>
  );
}
