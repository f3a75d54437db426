import { once } from "node:events";
import net from "node:net";
import { LISTENER_NAMES, LISTENERS } from "@/lib/listeners/names";
import type { Config } from "@/lib/platform/config";
import { codeOf, messageOf } from "@/lib/platform/errors";
import { type Verdict, verdictsOn } from "./verdict";

async function tryPort(host: string, port: number): Promise<unknown> {
  const server = net.createServer().listen(port, host);
  try {
    await once(server, "listening");
    await once(server.close(), "close");
    return undefined;
  } catch (error) {
    return error;
  }
}

/** `own` are the ports on which this installation's processes say that they are listening. */
export async function checkPorts(config: Config, own: number[]): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  const taken = new Map<number, string>();
  for (const name of LISTENER_NAMES) {
    const { label, setting, port: usual } = LISTENERS[name];
    const { ok, fault } = verdictsOn(name === "as2" ? "HTTP port" : `${label} port`);
    const port = name === "as2" ? config.port : (config.listenerPorts[name] ?? usual);
    const error = await tryPort(config.host, port);
    const cause = {
      EADDRINUSE: "another program has it",
      EACCES: "this user may not",
      EADDRNOTAVAIL: "POSTROOM_HOST is not this machine",
    };
    if (port !== 0 && taken.has(port)) verdicts.push(fault(`${setting} and ${taken.get(port)} are both ${port}.`));
    else if (!error) verdicts.push(ok(port === 0 ? "Any free one will be taken." : `${port} is free.`));
    else if (own.includes(port)) verdicts.push(ok(`Postroom is listening on ${port}.`));
    else {
      const why = cause[codeOf(error) as keyof typeof cause] ?? messageOf(error);
      verdicts.push(fault(`${config.host} port ${port} cannot be used: ${why}. Check ${setting}.`));
    }
    taken.set(port, setting);
  }
  return verdicts;
}
