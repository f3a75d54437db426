import net from "node:net";
import tls from "node:tls";
import { Client, type FTPContext, FTPError, type FTPResponse } from "basic-ftp";
import { connectForPassiveTransfer } from "basic-ftp/dist/transfer.js";
import { oneLine } from "@/lib/platform/words";
import { Fault, isFault, type Severity } from "../faults";
import { dial, lineFault } from "./dial";
import { type Call, readingsOf } from "./transport";

export type Security = "none" | "explicit" | "implicit";

/** A 4xx reply may pass and a 5xx one will not, but for a full disk. */
export function ftpFault(doing: string, error: unknown, refused: Severity = "lasting"): Fault {
  if (!(error instanceof FTPError)) return lineFault(doing, error);
  const reply = oneLine(error.message, 200).trim();
  const severity = error.code < 500 || error.code === 552 ? "passing" : refused;
  return new Fault(severity, `Could not ${doing}: the server said "${reply.replace(/\.$/, "")}".`, {
    reply,
    missing: error.code === 550,
  });
}

/** In either form, since some servers answer EPSV as they would PASV. */
export function passivePort(reply: string): number | undefined {
  const extended = /\(([^\d\s])\1\1(\d{1,5})\1\)?/.exec(reply)?.[2];
  const [, high, low] = /(?:\d{1,3}, ?){4}(\d{1,3}), ?(\d{1,3})/.exec(reply) ?? [];
  const port = extended ? Number(extended) : Number(high) * 256 + Number(low);
  return port > 0 && port < 65_536 ? port : undefined;
}

/** The address in a passive reply is never used: behind a NAT it is wrong, and it could name any other machine. */
function passiveMode(): (ftp: FTPContext) => Promise<FTPResponse> {
  let command = "EPSV";
  return async (ftp) => {
    const reply = await ftp.request(command).catch((error: unknown) => {
      if (!(error instanceof FTPError) || command === "PASV") throw error;
      return ftp.request((command = "PASV"));
    });
    const port = passivePort(reply.message);
    if (!port)
      throw new Fault("lasting", `The server's reply to ${command} names no port: "${oneLine(reply.message, 200)}".`);
    await connectForPassiveTransfer(ftp.socket.remoteAddress!, port, ftp).catch((error: unknown) => {
      throw lineFault(`open a data connection to port ${port}, which a firewall may be blocking`, error);
    });
    const { dataSocket: data, socket: control } = ftp;
    data?.setNoDelay();
    if (data instanceof tls.TLSSocket && control instanceof tls.TLSSocket) {
      data.once("secureConnect", () => {
        if (data.isSessionReused() || fingerprintOf(data) === fingerprintOf(control)) return;
        ftp.closeWithError(
          new Fault("stopping", "The data connection showed another certificate than the server's own."),
        );
      });
    }
    return reply;
  };
}

const fingerprintOf = (socket: tls.TLSSocket): string => socket.getPeerCertificate().fingerprint256;

function greeting({ ftp }: Client, socket: net.Socket): Promise<unknown> {
  ftp.socket = socket;
  return ftp.handle(undefined, (reply, task) => {
    if (reply instanceof Error) task.reject(reply);
    else if (reply.code >= 200) task.resolve(reply);
  });
}

async function secure(client: Client, socket: net.Socket, call: Call, security: Security): Promise<void> {
  const { host } = call;
  // The certificate is judged below, where a pin may stand in for an authority.
  const options = { host, servername: net.isIP(host) ? undefined : host, rejectUnauthorized: false };
  if (security === "explicit") await client.useTLS(options);
  else await greeting(client, tls.connect({ ...options, socket }));
  client.ftp.tlsOptions = options;
  const secured = client.ftp.socket as tls.TLSSocket;
  await call.verify({ fingerprint: fingerprintOf(secured), vouched: secured.authorized });
}

async function logIn(client: Client, { user, password = "", folder }: Call): Promise<void> {
  await client.login(user, password).catch((error: unknown) => {
    const busy = error instanceof FTPError && /too many|maximum number|try (again )?later/i.test(error.message);
    throw ftpFault(`log in as ${user}`, error, busy ? "passing" : "stopping");
  });
  await client.useDefaultSettings();
  if (folder === "") return;
  const [first, second] = readingsOf(folder);
  await client
    .cd(first!)
    .catch((error: unknown) =>
      client.cd(second!).catch(() => Promise.reject(ftpFault(`open the folder ${folder}`, error))),
    );
}

/** Leaves the client in the site's folder, and in binary mode. */
export async function openFtp(call: Call, security: Security): Promise<Client> {
  const client = new Client(call.timeout);
  const failing = (doing: string) => (error: unknown) => Promise.reject(ftpFault(doing, error));
  client.prepareTransfer = passiveMode();
  try {
    const socket = await dial(call, async (opened) => {
      // Taking a socket says QUIT on the one before, which was never connected.
      const greeted = security === "implicit" ? undefined : greeting(client, opened);
      client.ftp.log = (text) => {
        if (text.startsWith("> ")) call.log.sent(text.slice(2));
        else if (text.startsWith("< ")) call.log.heard(text.slice(2));
        else call.log.note(text);
      };
      await greeted?.catch((error: unknown) => Promise.reject(ftpFault("get a greeting", error, "passing")));
    });
    if (security !== "none") {
      await call.log.step("Secure", () => secure(client, socket, call, security).catch(failing("start TLS")));
    }
    await call.log.step("Log in", () => logIn(client, call).catch(failing("log in")));
    return client;
  } catch (error) {
    client.close();
    throw isFault(error) ? error : lineFault("connect", error);
  }
}
