import { useEffect, useRef, useState } from "react";
import type { SendOptions } from "@/lib/mail/intake/schemas";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { formatSize } from "@/lib/platform/words";
import { errorMessage } from "../ui/fetch-json";
import { withQuery } from "../ui/links";

const BROKEN = "The upload broke off before Postroom answered. Look for it under Files before sending it again.";

export interface Parcel {
  /** Pasted text has no name. */
  filename?: string;
  body: Blob;
}

export interface Upload extends Parcel {
  key: number;
  sent: number;
  cancel(): void;
  receipt?: Receipt;
  error?: string;
}

export type Sending = SendOptions & { mailbox: string };

/** XMLHttpRequest, because fetch does not report an upload's progress. */
function transmit(
  { mailbox, ...options }: Sending,
  { filename, body }: Parcel,
  signal: AbortSignal,
  onProgress: (sent: number) => void,
): Promise<Receipt> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const query = { ...options, filename, pasted: filename === undefined ? "yes" : "" };
    request.open("POST", withQuery(`/api/v1/mailboxes/${encodeURIComponent(mailbox)}/send`, query));
    request.setRequestHeader("content-type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onload = () =>
      request.status === 201 ? resolve(request.response) : reject(new Error(errorMessage(request.response)));
    request.onerror = request.onabort = () => reject(new Error(signal.aborted ? "Cancelled." : BROKEN));
    signal.onabort = () => request.abort();
    request.send(body);
  });
}

/** Sends files one after another, so that they reach a mailbox in the order given. */
export function useUploads(maxBytes: number): { uploads: Upload[]; send(sending: Sending, parcels: Parcel[]): void } {
  const [uploads, setUploads] = useState<Upload[]>([]);
  const queue = useRef({ last: Promise.resolve(), count: 0 });
  const working = uploads.some(({ receipt, error }) => !receipt && !error);

  useEffect(() => {
    if (!working) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [working]);

  function send(sending: Sending, parcels: Parcel[]): void {
    for (const parcel of parcels) {
      const key = ++queue.current.count;
      const stop = new AbortController();
      const change = (changes: Partial<Upload>): void =>
        setUploads((all) => all.map((upload) => (upload.key === key ? { ...upload, ...changes } : upload)));
      const cancel = (): void => {
        stop.abort();
        change({ error: "Cancelled." });
      };
      const error = parcel.body.size > maxBytes ? `It is larger than the limit of ${formatSize(maxBytes)}.` : undefined;
      setUploads((all) => [{ ...parcel, key, sent: 0, cancel, error }, ...all]);
      if (error) continue;
      queue.current.last = queue.current.last.then(async () => {
        if (stop.signal.aborted) return;
        await transmit(sending, parcel, stop.signal, (sent) => change({ sent })).then(
          (receipt) => change({ receipt }),
          (failure: Error) => change({ error: failure.message }),
        );
      });
    }
  }
  return { uploads, send };
}
