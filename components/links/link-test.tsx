"use client";

import { useMutation } from "@tanstack/react-query";
import { PlugZap } from "lucide-react";
import type { ReactNode } from "react";
import type { SiteTest } from "@/lib/links/test-link";
import { StepList } from "../transfers/step-list";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { fetchJson } from "../ui/fetch-json";
import { Notice } from "../ui/notice";
import { useCan } from "../ui/viewer";

/** It asks the API, since a slow server action would keep the page from refreshing meanwhile. */
export function LinkTest({ id, label }: { id: number; label: string }): ReactNode {
  const { mutate, reset, data, error, isPending } = useMutation({
    mutationFn: () => fetchJson<{ sites: SiteTest[] }>(`/api/v1/links/${id}/test`, { method: "POST" }),
  });
  if (!useCan("transfers.work")) return null;
  return (
    <>
      <Button busy={isPending} onClick={() => mutate()}>
        {!isPending && <PlugZap />} {label}
      </Button>
      {(data ?? error) && (
        <Dialog
          wide
          title={label}
          description="Each step of a transfer, with nothing from the mailbox."
          onClose={reset}
        >
          {error && <Notice tone="bad">{error.message}</Notice>}
          {data?.sites.map(({ label: site, failedStep, fault, steps, lines }) => (
            <section key={site} aria-label={site} className="grid min-w-0 gap-3">
              <Notice tone={fault ? "bad" : "good"}>
                <strong className="font-semibold">
                  {site} {fault ? `failed${failedStep ? ` at "${failedStep}"` : ""}.` : "works."}
                </strong>{" "}
                {fault}
              </Notice>
              <StepList steps={steps} lines={lines} />
            </section>
          ))}
        </Dialog>
      )}
    </>
  );
}
