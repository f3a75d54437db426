import net from "node:net";
import { Script } from "@/lib/listeners/terminal/testing/script";
import { HOST, type Relay } from "../relay";
import { PASSWORD, type WayIn, type WayOut } from "./way";

function expect(answer: string, wanted: RegExp): void {
  if (!wanted.test(answer)) throw new Error(answer);
}

async function call(mailbox: string, { port }: Relay, talk: (script: Script) => Promise<void>): Promise<void> {
  const socket = net.connect({ host: HOST, port, noDelay: true }).on("error", () => undefined);
  try {
    const script = new Script(socket);
    expect(await script.read(), /ELIT>$/);
    expect(await script.type(`LOGIN ${mailbox}/${PASSWORD}`), /LOCLOGON/);
    await talk(script);
  } finally {
    socket.destroy();
  }
}

export function terminalIn(mailbox: string, line: Relay): WayIn {
  return {
    mailbox,
    line,
    send: ({ to, name, bytes, beforeUpload }) =>
      call(mailbox, line, async (script) => {
        await beforeUpload?.();
        // A transfer that Postroom cancels is followed by the reason.
        const sending = script.send(`SEND ${name}/DEST=${to}/NAME=FILE/BINARY/ZMODEM`, bytes);
        expect(await sending.catch(() => script.read()), /^RECEIVED$/m);
      }),
  };
}

export function terminalOut(mailbox: string, line: Relay): WayOut {
  return {
    mailbox,
    line,
    collect: (keep) =>
      call(mailbox, line, async (script) => {
        for (;;) {
          const number = /ENTRY=(\d+)/.exec(await script.type("RECEIVE FILE/BINARY/ZMODEM"))?.[1];
          const [bytes] = number ? Object.values(await script.fetch("CONTINUE", "zmodem")) : [];
          if (!bytes) return;
          const arrival = keep(`entry ${number}`, bytes);
          expect(await script.type("RECEIVED"), /^ELIT>$/);
          arrival.confirmed = true;
        }
      }),
  };
}
