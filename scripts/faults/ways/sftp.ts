import { once } from "node:events";
import { promisify } from "node:util";
import ssh2, { type SFTPWrapper } from "ssh2";
import { collect } from "@/lib/mail/store/read-content";
import { HOST, type Relay } from "../relay";
import { PATIENCE_MS } from "../until";
import { oldestFirst, PASSWORD, type WayIn, type WayOut } from "./way";

async function call(username: string, { port }: Relay, talk: (sftp: SFTPWrapper) => Promise<void>): Promise<void> {
  const client = new ssh2.Client();
  // ssh2 never answers a request that is made on a dead line.
  const lost = new Promise((_, reject) => client.on("error", reject).on("close", () => reject(new Error("Closed"))));
  const talking = async (): Promise<void> => {
    await once(client.connect({ host: HOST, port, username, password: PASSWORD, readyTimeout: PATIENCE_MS }), "ready");
    await talk(await promisify(client.sftp.bind(client))());
  };
  await Promise.race([talking(), lost]).finally(() => client.destroy());
}

export function sftpIn(mailbox: string, line: Relay): WayIn {
  return {
    mailbox,
    line,
    send: ({ to, name, bytes, beforeUpload }) =>
      call(mailbox, line, async (sftp) => {
        await beforeUpload?.();
        await promisify<string, Buffer>(sftp.writeFile.bind(sftp))(`/outbox/${to}/${name}`, bytes);
      }),
  };
}

export function sftpOut(mailbox: string, line: Relay): WayOut {
  return {
    mailbox,
    line,
    collect: (keep) =>
      call(mailbox, line, async (sftp) => {
        const listing = await promisify(sftp.readdir.bind(sftp))("/inbox");
        for (const { name, delivery } of oldestFirst(listing.map(({ filename }) => filename))) {
          const handle = await promisify<string, "r", Buffer>(sftp.open.bind(sftp))(`/inbox/${name}`, "r");
          // Closing confirms the pickup, so the file is kept first.
          const stream = sftp.createReadStream(name, { handle, autoClose: false }).on("error", () => undefined);
          const arrival = keep(delivery, await collect(stream.iterator({ destroyOnReturn: false })));
          await promisify(sftp.close.bind(sftp))(handle);
          arrival.confirmed = true;
        }
      }),
  };
}
