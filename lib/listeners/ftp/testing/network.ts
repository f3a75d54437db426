import { expect } from "vitest";
import { listHolds } from "@/lib/mail/holds/list-holds";
import { listeningNetwork } from "../../testing/listening";
import { ftpProtocols } from "../protocols";
import { logIn, setAccess } from "./client";

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** DEPOT has folders. */
export async function ftpNetwork() {
  const network = await listeningNetwork([ftpProtocols]);
  await setAccess(network, "DEPOT", { view: "folders" });
  return {
    ...network,
    as: (code, ...commands) => logIn(network.ports.ftp, code, ...commands),
    holds: async () => (await listHolds(network.desk, {})).items,
    allGone: () => eventually(() => network.db.connection.count({ where: { endedAt: null } })).toBe(0),
  };
}
