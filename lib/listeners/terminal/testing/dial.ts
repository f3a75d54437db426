import { once } from "node:events";
import net from "node:net";
import { onTestFinished } from "vitest";
import { listeningNetwork, PASSWORD } from "../../testing/listening";
import { PATIENCE } from "../port/line";
import { terminalProtocols } from "../protocols";
import { Script } from "./script";

export { PASSWORD };
export { rawLine } from "./script";

/** `listeningNetwork` with the terminal alone, which does not pause for a transfer program to take the line. */
export async function terminalNetwork(rules, patience = { ...PATIENCE, handover: 0 }) {
  const network = await listeningNetwork([(hub) => terminalProtocols(hub, patience)], rules);
  async function connect() {
    const socket = net.connect({ port: network.ports.terminal, host: "127.0.0.1", noDelay: true });
    onTestFinished(() => void socket.destroy());
    await once(
      socket.on("error", () => undefined),
      "connect",
    );
    return new Script(socket);
  }
  async function dial() {
    const script = await connect();
    await script.read();
    return script;
  }
  async function logIn(mailbox) {
    const script = await dial();
    const answer = await script.type(`LOGIN ${mailbox}/${PASSWORD}`);
    if (!answer.includes("LOCLOGON")) throw new Error(answer);
    return script;
  }
  async function transcript() {
    await network.board.round();
    return network.db.connectionLine.findMany({ orderBy: [{ connectionId: "asc" }, { position: "asc" }] });
  }
  /** Puts a text in MILL's queue, and returns its number. */
  const post = async (name, content = "A note\r\n", options = {}) =>
    (await network.send(content, { to: "MILL", name, ...options })).entries[0].number;
  return { ...network, connect, dial, logIn, transcript, post };
}

/** Types what follows each prompt of a printed dialogue, and returns the dialogue as it really went. */
export async function replay(script, printed) {
  const lines = printed.split("\n");
  let screen = /^(ELIT>|[A-Z ]+:)/.exec(lines[0])[1];
  for (const line of lines) {
    const typed = /^(?:ELIT>|MAILBOX NAME:|(?:NEW)?PASSWORD:) (.+)$/.exec(line)?.[1];
    if (typed) screen += ` ${typed}\n${await script.type(typed)}`;
  }
  return screen;
}
