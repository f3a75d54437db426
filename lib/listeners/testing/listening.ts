import { onTestFinished } from "vitest";
import { testNetwork } from "@/lib/mail/testing/network";
import { Switchboard } from "../guard/switchboard";
import { startListeners } from "../start-listeners";

export const PASSWORD = "open-sesame";

/** Starts listeners on a test's hub. Each of `makers` is given the hub, and returns a list of protocols. */
export async function listenOn({ hub, databaseUrl }, ...makers) {
  const board = await Switchboard.start(hub, databaseUrl);
  const protocols = (await Promise.all(makers.map((make) => make(hub)))).flat();
  const { started, close } = await startListeners(board, protocols);
  onTestFinished(() => {
    close();
    return board.stop();
  });
  return { board, ports: Object.fromEntries(started.map(({ name, port }) => [name, port])) };
}

/** `testNetwork`, with `PASSWORD` on each mailbox and listeners on free ports. */
export async function listeningNetwork(makers, rules = {}) {
  const withPassword = ["SHOP", "MILL", "DEPOT"].map((code) => [code, { password: PASSWORD, ...rules[code] }]);
  const network = await testNetwork(Object.fromEntries(withPassword));
  return { ...network, ...(await listenOn(network, ...makers)) };
}
