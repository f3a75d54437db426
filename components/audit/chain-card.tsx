"use client";

import { useMutation } from "@tanstack/react-query";
import { Download, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ChainHead } from "@/lib/platform/audit/head";
import type { Verdict } from "@/lib/platform/audit/verify-chain";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { fetchJson } from "../ui/fetch-json";
import { TextField } from "../ui/fields";
import { Card } from "../ui/layout";
import { Link } from "../ui/link";
import { withQuery } from "../ui/links";
import { Notice } from "../ui/notice";
import { Time } from "../ui/viewer";

function VerdictNotice({ verdict: { fault, summary } }: { verdict: Verdict }): ReactNode {
  return (
    <Notice tone={fault ? "bad" : "good"}>
      {summary}{" "}
      {fault && (
        <Link href={withQuery("/audit", { event: fault.eventId })} className="link">
          Show the log from there
        </Link>
      )}
    </Notice>
  );
}

/** The state of the hash chain, with the means to check it and to take its head away. */
export function ChainCard({ head }: { head: ChainHead }): ReactNode {
  const [kept, setKept] = useState("");
  const verify = useMutation({
    mutationFn: () => fetchJson<Verdict>(withQuery("/api/v1/audit/verify", { head: kept.trim() })),
  });
  const sealed = head.sealedAt ? (
    <>
      Sealed up to event {head.eventId}, on <Time at={head.sealedAt} />
    </>
  ) : (
    "No event is sealed yet"
  );
  return (
    <Card title="Hash chain" aside={<span className="text-soft">{sealed}</span>} padded>
      <form
        className="flex flex-wrap items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          verify.mutate();
        }}
      >
        <div className="min-w-60 flex-1">
          <TextField
            label="A head that you kept"
            hideLabel
            placeholder="A head that you kept, if you have one"
            hint="Export the head now and then, and keep it elsewhere. With it, even a chain that was made anew is found out."
            maxLength={2000}
            value={kept}
            onChange={setKept}
          />
        </div>
        <Button type="submit" variant="primary" busy={verify.isPending}>
          {!verify.isPending && <ShieldCheck />} Verify the log
        </Button>
        {head.sealedAt && (
          <a href="/api/v1/audit/head" download="audit-head.json" className={buttonStyle()}>
            <Download /> Export the head
          </a>
        )}
      </form>
      {verify.data && <VerdictNotice verdict={verify.data} />}
      {verify.error && <Notice tone="warn">The log was not checked. {verify.error.message}</Notice>}
    </Card>
  );
}
