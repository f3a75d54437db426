"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";

export function Secret({ label, value }: { label: string; value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  function copy(): void {
    // Where the page is not served over TLS there is no clipboard, and the selection is left for Ctrl-C.
    input.current?.select();
    navigator.clipboard?.writeText(value).then(
      () => setCopied(true),
      () => undefined,
    );
  }
  return (
    <div className="flex items-end gap-2">
      <label className="grid min-w-0 flex-1 gap-1 font-medium">
        {label}
        <input ref={input} readOnly value={value} className="control font-mono text-xs font-normal" />
      </label>
      <Button onClick={copy}>
        {copied ? <Check /> : <Copy />} {copied ? "Copied" : "Copy"}
      </Button>
    </div>
  );
}

export interface Revealed {
  title: string;
  description: string;
  label: string;
  value: string;
}

export function SecretDialog({ secret, onClose }: { secret: Revealed; onClose(): void }): ReactNode {
  return (
    <Dialog title={secret.title} description={`${secret.description} It is shown only this once.`} onClose={onClose}>
      <Secret label={secret.label} value={secret.value} />
      <Button variant="primary" className="justify-self-end" onClick={onClose}>
        Done
      </Button>
    </Dialog>
  );
}
