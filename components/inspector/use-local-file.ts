import { useEffect, useState } from "react";
import type { Profile } from "@/lib/formats";
import type { ContentSource } from "../files/content-source";
import { useCan } from "../ui/viewer";
import type { LocalContent, LocalFile } from "./local-file";
import type { Method, Reply, Request } from "./local-worker";

type Call = <Name extends Method>(method: Name, ...args: Parameters<LocalFile[Name]>) => ReturnType<LocalFile[Name]>;

export interface Opened {
  content: LocalContent;
  source: ContentSource;
  call: Call;
}

interface Progress {
  /** Bytes checked so far. */
  done: number;
  error?: string;
  opened?: Opened;
}

let openings = 0;

function connect(worker: Worker, onProgress: (bytes: number) => void): Call {
  const waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  let calls = 0;
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ("progress" in data) return onProgress(data.progress);
    if (data.error === undefined) waiting.get(data.id)?.resolve(data.value);
    else waiting.get(data.id)?.reject(new Error(data.error));
    waiting.delete(data.id);
  };
  worker.onerror = () => waiting.forEach(({ reject }) => reject(new Error("The inspector stopped. Reload the page.")));
  return ((method: Method, ...args: unknown[]) =>
    new Promise((resolve, reject) => {
      waiting.set(++calls, { resolve, reject });
      worker.postMessage({ id: calls, method, args } satisfies Request);
    })) as Call;
}

/** Checks a file in a worker, so that it never leaves the browser and the page never waits for it. */
export function useLocalFile(file: File | undefined, profile?: Profile | null): Progress {
  const showSecrets = useCan("mail.see-passwords");
  const [state, setState] = useState<Progress & { file?: File; profile?: Profile | null }>({ done: 0 });
  useEffect(() => {
    if (!file) return;
    const worker = new Worker(new URL("./local-worker.ts", import.meta.url), { type: "module" });
    const show = (progress: Progress): void => setState({ ...progress, file, profile });
    const call = connect(worker, (done) => show({ done }));
    const read = ((view, query) => call("read", view, query)) as ContentSource["read"];
    worker.postMessage({ file, profile, showSecrets } satisfies Request);
    call("describe").then(
      (content) => show({ done: file.size, opened: { content, call, source: { key: `local ${++openings}`, read } } }),
      ({ message }: Error) => show({ done: 0, error: message }),
    );
    return () => worker.terminate();
  }, [file, profile, showSecrets]);
  return file && state.file === file && state.profile === profile ? state : { done: 0 };
}
