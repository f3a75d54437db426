import { ScriptedFtp } from "@/lib/links/testing/scripted-ftp";
import type { Api } from "./api";
import type { Keep, WayIn, WayOut } from "./way";

/** A link that gives up waits for a person, and the harness is none. */
const OPTIONS = { tries: 100 };

export async function addLink(api: Api, mailbox: string, link: object, options: object = {}): Promise<number> {
  const body = { mailbox, name: mailbox, ...link, options: { ...OPTIONS, ...options } };
  return (await api.json<{ id: number }>("POST", "/links", body)).id;
}

/** A file counts as acknowledged once it lies on the partner's server. `ask` has Postroom come for what lies there. */
export async function pullIn(mailbox: string, to: string, api: Api): Promise<WayIn & { ask(): Promise<unknown> }> {
  const server = await ScriptedFtp.open([]);
  const id = await addLink(api, mailbox, { kind: "ftp", pull: true, primary: server.site }, { deliverTo: to });
  const ask = async (): Promise<unknown> => server.files.size > 0 && api.json("POST", `/links/${id}/pull`);
  return {
    mailbox,
    line: server,
    to,
    ask,
    send({ name, bytes }) {
      server.put(name, bytes);
      return ask().catch(() => undefined);
    },
  };
}

/** The partner takes each file away as it gets its final name, so a second push of it would not be noticed by Postroom. */
export async function pushOut(mailbox: string, api: Api, keep: Keep): Promise<WayOut> {
  const server = await ScriptedFtp.open([]);
  let renames = 0;
  server.script = {
    RNTO(_: string, { from }: { from: string }) {
      const bytes = server.files.get(from) as Buffer;
      if (!server.files.delete(from)) return "550 No such file";
      keep(`push ${++renames}`, bytes);
      return "250 Renamed";
    },
  };
  await addLink(api, mailbox, { kind: "ftp", push: true, primary: server.site });
  return { mailbox, line: server };
}
