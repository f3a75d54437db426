"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { ImportReport } from "@/lib/cps/imports";
import type { OperatorPair } from "@/lib/cps/operators";
import { counted } from "@/lib/platform/words";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { DropZone } from "../ui/drop-zone";
import { fetchJson } from "../ui/fetch-json";
import { CheckField, type Choice, SelectField, TextArea } from "../ui/fields";
import { Card } from "../ui/layout";
import { withQuery } from "../ui/links";
import { Notice } from "../ui/notice";
import { announce } from "./act";
import { ReportView } from "./import-report";
import { PairField } from "./pair-field";

type Options = Record<string, string>;

interface Upload {
  /** A file is read at once, so that what is imported is what was previewed. */
  source: { filename: string; body: ArrayBuffer } | { pasted: "yes"; body: string };
  options: Options;
}

interface ImportFormProps {
  table: string;
  /** What one row is. */
  noun: string;
  /** Where the rows can be seen afterwards. */
  home: string;
  /** A row or two, as they might be pasted. */
  example: string;
  pairs?: OperatorPair[];
  /** A choice to make before the rows are read. */
  choice?: { name: string; label: string; choices: Choice[] };
  initial: Options;
}

const DATE_ORDERS = choicesOf(
  { "day-first": "Day first: 03/04 is 3 April", "month-first": "Month first: 03/04 is 4 March" },
  "Work it out",
);
const DECIMAL_MARKS = choicesOf({ ".": "A point: 1,250.00", ",": "A comma: 1.250,00" }, "Work it out");

export function ImportForm({ table, noun, home, example, pairs, choice, initial }: ImportFormProps): ReactNode {
  const router = useRouter();
  const [options, setOptions] = useState(initial);
  const [pasted, setPasted] = useState("");
  const post = ({ source: { body, ...about }, options: chosen }: Upload): Promise<ImportReport> =>
    fetchJson(withQuery(`/api/v1/cps/imports/${table}`, { ...about, ...chosen }), { method: "POST", body });
  const preview = useMutation({ mutationFn: post });
  const commit = useMutation({
    mutationFn: post,
    onSuccess(done) {
      announce(done);
      router.push(done.billId ? `${home}/${done.billId}` : withQuery(home, { gateway: pairs ? "" : options.gateway }));
    },
  });
  const { data: report, variables: upload } = preview;

  function read(source: Upload["source"], chosen = options): void {
    commit.reset();
    preview.mutate({ source, options: chosen });
  }

  function choose(change: Options): void {
    setOptions({ ...options, ...change });
    if (upload) read(upload.source, { ...options, ...change });
  }

  const bind = (name: string): { value: string; onChange(value: string): void } => ({
    value: options[name] ?? "",
    onChange: (value) => choose({ [name]: value }),
  });
  const ambiguous =
    options.dateOrder ||
    options.decimalMark ||
    report?.rows.some(({ findings }) => findings.some((each) => each.ambiguous));
  const error = preview.error ?? commit.error;
  return (
    <>
      <Card padded>
        <div className="grid gap-4 empty:hidden md:grid-cols-2">
          {pairs && (
            <PairField
              pairs={pairs}
              value={pairs.find(
                ({ desk, gateway }) => desk.mailbox === options.desk && gateway.mailbox === options.gateway,
              )!}
              onChange={({ desk, gateway }) => choose({ desk: desk.mailbox, gateway: gateway.mailbox })}
            />
          )}
          {choice && <SelectField label={choice.label} choices={choice.choices} {...bind(choice.name)} />}
        </div>
        <div className="grid gap-4 md:grid-cols-2">
          <DropZone
            title="Drop a CSV or XLSX file, or choose one"
            hint="Nothing is saved until you have seen the preview."
            onFiles={([file]) => void file?.arrayBuffer().then((body) => read({ filename: file.name, body }))}
          />
          <div className="grid gap-2">
            <TextArea
              label="Or paste rows"
              rows={4}
              placeholder={example}
              wrap="off"
              className="font-mono text-xs"
              value={pasted}
              onChange={setPasted}
            />
            <Button
              className="justify-self-end"
              disabled={!pasted.trim()}
              onClick={() => read({ pasted: "yes", body: pasted })}
            >
              Preview
            </Button>
          </div>
        </div>
        {ambiguous && (
          <div className="grid gap-4 md:grid-cols-2">
            <SelectField label="Dates are written" choices={DATE_ORDERS} {...bind("dateOrder")} />
            {table === "bill" && (
              <SelectField label="Pence come after" choices={DECIMAL_MARKS} {...bind("decimalMark")} />
            )}
          </div>
        )}
        {preview.isPending && <Notice tone="info">Reading the rows…</Notice>}
        {error && <Notice tone="bad">{error.message}</Notice>}
      </Card>
      {report && upload && (
        <Card
          title={`${counted(report.good, "good row")}, ${report.bad} faulty`}
          aside={
            <div className="flex flex-wrap items-center gap-4">
              {table === "orders" && (
                <CheckField
                  label="Send them now"
                  value={!!options.send}
                  onChange={(send) => setOptions({ ...options, send: send ? "yes" : "" })}
                />
              )}
              <Button
                variant="primary"
                disabled={report.ready === 0 || commit.isSuccess}
                busy={commit.isPending}
                onClick={() => commit.mutate({ source: upload.source, options: { ...options, commit: "yes" } })}
              >
                Import {counted(report.ready, noun)}
              </Button>
            </div>
          }
        >
          <ReportView report={report} />
        </Card>
      )}
    </>
  );
}
