import type { Cluster } from "./cluster";
import type { Ledger } from "./ledger";
import { HOST, Relay } from "./relay";
import { Api, apiIn, apiOut } from "./ways/api";
import { as2In, openStation } from "./ways/as2";
import { ftpIn, ftpOut, ftpsIn } from "./ways/ftp";
import { addLink, pullIn, pushOut } from "./ways/links";
import { sftpIn, sftpOut } from "./ways/sftp";
import { terminalIn, terminalOut } from "./ways/terminal";
import { PASSWORD, type WayIn, type WayOut } from "./ways/way";

const IN_FOLDERS = ["FTPS-IN", "SFTP-IN", "FTP-OUT", "FTPS-OUT", "SFTP-OUT"];
const OTHERS = ["API-IN", "FTP-IN", "TERM-IN", "AS2-IN", "PULL-IN", "API-OUT", "TERM-OUT", "AS2-OUT", "PUSH-OUT"];

export interface Network {
  /** On a line that is never cut. */
  api: Api;
  senders: WayIn[];
  receivers: WayOut[];
  askForPull(): Promise<unknown>;
}

/** Gives each way in and each way out a mailbox, and a line that can be cut. */
export async function buildNetwork(cluster: Cluster, ledger: Ledger): Promise<Network> {
  function lineTo(service: string): Promise<Relay> {
    let calls = 0;
    return new Relay(() => {
      const ports = cluster.ports(service);
      return ports[calls++ % ports.length];
    }).open();
  }
  const token = await cluster.having("web")[0]!.hub.addToken("admin");
  const newApi = async (): Promise<Api> => new Api(await lineTo("HTTP"), token);
  const api = await newApi();

  const mailboxes = [...IN_FOLDERS, ...OTHERS].map((code) => ({
    code,
    password: PASSWORD,
    as2: { id: code, sign: false },
  }));
  await api.json("POST", "/partners", { name: "Fault harness", mailboxes });
  for (const code of IN_FOLDERS) await api.json("PUT", `/mailboxes/${code}/access`, { view: "folders" });
  const station = await openStation((delivery, bytes) => ledger.arrive("AS2-OUT", delivery, bytes));
  await addLink(api, "AS2-OUT", {
    kind: "as2",
    push: true,
    primary: { host: HOST, port: station.port, folder: "/as2" },
  });
  const pull = await pullIn("PULL-IN", "API-OUT", api);

  return {
    api,
    askForPull: pull.ask,
    senders: [
      apiIn("API-IN", await newApi()),
      ftpIn("FTP-IN", await lineTo("FTP")),
      ftpsIn("FTPS-IN", await lineTo("FTPS")),
      sftpIn("SFTP-IN", await lineTo("SFTP")),
      terminalIn("TERM-IN", await lineTo("Terminal")),
      as2In("AS2-IN", await lineTo("HTTP")),
      pull,
    ],
    receivers: [
      apiOut("API-OUT", await newApi()),
      ftpOut("FTP-OUT", await lineTo("FTP"), false),
      ftpOut("FTPS-OUT", await lineTo("FTPS"), "implicit"),
      sftpOut("SFTP-OUT", await lineTo("SFTP")),
      terminalOut("TERM-OUT", await lineTo("Terminal")),
      { mailbox: "AS2-OUT", line: station },
      await pushOut("PUSH-OUT", api, (delivery, bytes) => ledger.arrive("PUSH-OUT", delivery, bytes)),
    ],
  };
}
