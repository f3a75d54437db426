import { once } from "node:events";
import { promisify } from "node:util";
import ssh2, { type Client, type SFTPWrapper } from "ssh2";
import { messageOf } from "@/lib/platform/errors";
import { fingerprintOf } from "@/lib/platform/fingerprint";
import { Fault } from "../faults";
import { dial, lineFault } from "./dial";
import type { Call } from "./transport";

function sshFault(doing: string, { user }: Call, error: unknown): Fault {
  const said = messageOf(error);
  if (said.includes("authentication methods failed")) {
    return new Fault("stopping", `Could not log in as ${user}: the server refused the password or key.`);
  }
  const [, lacking] = /no matching (.*)/.exec(said) ?? [];
  if (!lacking) return lineFault(doing, error);
  return new Fault("lasting", `The server offers no ${lacking} that is still thought safe. The log has its list.`);
}

export async function openSftp(call: Call): Promise<{ client: Client; sftp: SFTPWrapper }> {
  const { user: username, password, privateKey, timeout, log } = call;
  const sock = await dial(call);
  const client = new ssh2.Client();
  let distrust: unknown;
  const ended = new Promise<never>((_, reject) => {
    client.on("error", reject).on("close", () => reject(new Error("Connection lost")));
  });
  const reach = <T>(doing: string, goal: Promise<T>): Promise<T> =>
    Promise.race([goal, ended]).catch((error: unknown) => Promise.reject(distrust ?? sshFault(doing, call, error)));
  const [shaken, ready] = [once(client, "handshake"), once(client, "ready")];
  for (const promise of [ended, shaken, ready]) promise.catch(() => undefined);
  const limit = setTimeout(() => sock.destroy(new Error("Timeout")), timeout);

  client.on("banner", (text) => log.heard(text));
  client.on("keyboard-interactive", (_name, _help, _language, prompts, answer) => answer(prompts.map(() => password!)));
  try {
    await log.step("Secure", async () => {
      client.connect({
        sock,
        username,
        ...(privateKey ? { privateKey, passphrase: password } : { password, tryKeyboard: password !== undefined }),
        readyTimeout: 0,
        hostVerifier(key: Buffer, decide: (trusted: boolean) => void): void {
          call.verify({ fingerprint: fingerprintOf(key), vouched: false }).then(
            () => decide(true),
            (error: unknown) => {
              distrust = error;
              decide(false);
            },
          );
        },
        debug(text) {
          if (/^Remote ident|^Handshake: \(remote\) (KEX|Host key|C->S cipher|C->S MAC)/.test(text)) log.heard(text);
        },
      });
      const [{ kex, serverHostKey, cs }] = (await reach("start SSH", shaken)) as [ssh2.NegotiatedAlgorithms];
      log.note(`Agreed on ${kex}, ${serverHostKey} and ${cs.cipher}`);
    });
    return await log.step("Log in", async () => {
      log.sent(`Log in as ${username} with a ${privateKey ? "key" : "password"}`);
      await reach(`log in as ${username}`, ready);
      return { client, sftp: await reach("start SFTP", promisify(client.sftp.bind(client))()) };
    });
  } catch (error) {
    sock.destroy();
    throw error;
  } finally {
    clearTimeout(limit);
  }
}
