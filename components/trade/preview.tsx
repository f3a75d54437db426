"use client";

import { type ReactNode, useEffect, useRef } from "react";
import type { Sent } from "@/lib/trade/answer/post-letter";
import { DocumentView } from "../documents/document-view";
import { Button } from "../ui/button";
import { Card } from "../ui/layout";
import { Notice } from "../ui/notice";
import { ReturnDocument } from "./return-document";

const FINDINGS_SHOWN = 12;

interface PreviewProps {
  sent: Sent;
  busy: boolean;
  failure?: string;
  onBack(): void;
  onSend(): void;
}

/** What would be sent, as a document and as its file, with what the check found. */
export function Preview({ sent, busy, failure, onBack, onSend }: PreviewProps): ReactNode {
  const { summary, profile, documents, text, filename } = sent;
  const [errors, others] = [true, false].map((wanted) =>
    sent.findings.filter(({ severity }) => (severity === "error") === wanted),
  );
  const rules = profile ? `the profile ${profile}` : "its standard";
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), []);
  return (
    <div ref={top} tabIndex={-1} className="grid grid-cols-1 gap-4 outline-none">
      <Notice tone={errors!.length > 0 ? "bad" : "good"}>
        {errors!.length > 0
          ? `It breaks the rules of ${rules}, so it cannot be sent.`
          : `${summary}. It has no error under ${rules}.`}
      </Notice>
      {[...errors!, ...others!].slice(0, FINDINGS_SHOWN).map(({ severity, message }, at) => (
        <Notice key={at} tone={severity === "error" ? "bad" : "warn"}>
          {message}
        </Notice>
      ))}
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[3fr_2fr]">
        <Card title="Document" padded>
          {documents.map((document, at) =>
            "header" in document ? (
              <ReturnDocument key={at} step={document} />
            ) : (
              <DocumentView key={at} document={document} />
            ),
          )}
        </Card>
        <Card title="EDI" aside={<span className="text-xs wrap-anywhere text-soft">{filename}</span>}>
          <pre
            role="region"
            aria-label="The file's text"
            tabIndex={0}
            className="max-h-128 overflow-auto p-4 font-mono text-xs wrap-anywhere whitespace-pre-wrap -outline-offset-2"
          >
            {text}
          </pre>
        </Card>
      </div>
      {failure && <Notice tone="bad">{failure}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={onBack}>Back to the form</Button>
        <Button variant="primary" busy={busy} disabled={errors!.length > 0} onClick={onSend}>
          Send
        </Button>
      </div>
    </div>
  );
}
