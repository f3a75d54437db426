import net from "node:net";
import { isRefusal } from "@/lib/platform/errors";
import { activePort, mayConnectTo, passivePort } from "../data-port";
import { type FtpSession, Objection } from "../session";
import type { Answer, Commands } from "./handler";

function refuseAfterEpsvAll({ extendedOnly }: FtpSession): void {
  if (extendedOnly) throw new Objection(503, "Only EPSV may follow EPSV ALL.");
}

async function listenForData(ftp: FtpSession): Promise<number> {
  ftp.usePort();
  const passive = await passivePort(ftp.connection, ftp.localAddress).catch((error: unknown) => {
    throw isRefusal(error) ? new Objection(425, error.message) : error;
  });
  ftp.usePort(passive);
  return passive.port;
}

async function connectForData(ftp: FtpSession, verb: string, address: string, port: number): Promise<Answer> {
  const { connection } = ftp;
  refuseAfterEpsvAll(ftp);
  ftp.usePort();
  if (!mayConnectTo(connection.address, address, port)) {
    await connection.violation(`Asked for a data connection to ${address}, port ${port}.`);
    return [501, `Data can go only to ${connection.address}, on a port from 1024. Behind NAT, use passive mode.`];
  }
  ftp.usePort(activePort(connection, port, ftp.localAddress));
  return [200, `${verb} Command Successful`];
}

export const portCommands: Commands = {
  async PASV(ftp, _, { dialect }) {
    refuseAfterEpsvAll(ftp);
    if (!net.isIPv4(ftp.localAddress)) return [522, "PASV cannot give an IPv6 address. Use EPSV."];
    const address = dialect?.router.options.nat ?? (ftp.connection.rules.passiveAddress || ftp.localAddress);
    const port = await listenForData(ftp);
    return [227, `Entering Passive Mode (${address.replaceAll(".", ",")},${port >> 8},${port & 0xff})`];
  },

  async EPSV(ftp, given) {
    const [asked, family] = [given.trim().toUpperCase(), net.isIPv4(ftp.localAddress) ? "1" : "2"];
    if (asked === "ALL") {
      ftp.extendedOnly = true;
      return [200, "Only EPSV will be taken from now on."];
    }
    if (asked && asked !== family) return [522, `Network protocol not supported, use (${family})`];
    return [229, `Entering Extended Passive Mode (|||${await listenForData(ftp)}|)`];
  },

  PORT(ftp, given) {
    const numbers = given.split(",").map((part) => (/^\s*\d{1,3}\s*$/.test(part) ? Number(part) : 256));
    if (numbers.length !== 6 || numbers.some((number) => number > 255)) return [501, "PORT takes six numbers."];
    return connectForData(ftp, "PORT", numbers.slice(0, 4).join("."), numbers[4]! * 256 + numbers[5]!);
  },

  EPRT(ftp, given) {
    const [, , family, address = "", port] = /^([!-~])(\d+)\1([\w.:%]+)\1(\d{1,5})\1$/.exec(given.trim()) ?? [];
    if (!family) return [501, "EPRT takes |FAMILY|ADDRESS|PORT|."];
    if (family !== "1" && family !== "2") return [522, "Network protocol not supported, use (1,2)"];
    return connectForData(ftp, "EPRT", address, Number(port));
  },
};
