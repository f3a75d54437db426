import type net from "node:net";
import tls from "node:tls";
import { plainAddress } from "@/lib/platform/addresses";
import type { Hub } from "@/lib/platform/context";
import { secureContext } from "../identity/certificate";
import type { Protocol } from "../listen";
import { holdStranded } from "../views/stranded";
import { Control, replyOf } from "./control";
import { converse } from "./converse";
import { FtpSession } from "./session";

function ftpProtocol(hub: Hub, name: "ftp" | "ftps"): Protocol {
  const encrypted = name === "ftps";
  /** The last caller's. The certificate is in the database, and the news may be that the database is away. */
  let lastContext: tls.SecureContext | undefined;
  async function secured(socket: net.Socket): Promise<net.Socket> {
    const context = await secureContext(hub).catch((error: unknown) => lastContext ?? Promise.reject(error));
    return new tls.TLSSocket(socket, { isServer: true, secureContext: context }).on("error", () => socket.destroy());
  }
  return {
    name,
    encrypted,
    async serve(socket, connection) {
      const ftp = new FtpSession(new Control(socket, connection), connection, plainAddress(socket.localAddress ?? ""));
      if (encrypted) ftp.secureContext = lastContext = await secureContext(hub);
      if (socket.destroyed) return;
      ftp.protect = encrypted;
      ftp.control.start(ftp.secureContext);
      await converse(ftp);
    },
    turnAway(socket, { message }) {
      (encrypted ? secured(socket) : Promise.resolve(socket)).then(
        (line) => line.resume().end(replyOf(421, message)),
        () => socket.destroy(),
      );
    },
  };
}

export async function ftpProtocols(hub: Hub): Promise<Protocol[]> {
  // After a crash, staff need not wait for the job to see what was left unacknowledged.
  await holdStranded(hub).catch((err: unknown) =>
    hub.log.warn({ err }, "An unacknowledged upload is left for the job"),
  );
  return [ftpProtocol(hub, "ftp"), ftpProtocol(hub, "ftps")];
}
