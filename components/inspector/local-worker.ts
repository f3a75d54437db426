import { LocalFile, type Opening } from "./local-file";

export type Method = "describe" | "read" | "export" | "correct";

/** A worker is sent one `Opening`, and then calls on that file. */
export type Request = Opening | { id: number; method: Method; args: unknown[] };
export type Reply = { progress: number } | { id: number; value?: unknown; error?: string };

const reply = (message: Reply): void => postMessage(message);

let opened: Promise<LocalFile>;

async function call(method: Method, args: unknown[]): Promise<unknown> {
  const file = await opened;
  return Reflect.apply(file[method], file, args);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("file" in data) {
    opened = LocalFile.open(data, (progress) => reply({ progress }));
    // Each call reports its failure.
    return void opened.catch(() => undefined);
  }
  call(data.method, data.args).then(
    (value) => reply({ id: data.id, value }),
    (error: Error) => reply({ id: data.id, error: error.message }),
  );
});
