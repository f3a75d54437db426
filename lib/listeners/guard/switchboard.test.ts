import { once } from "node:events";
import net from "node:net";
import { expect, it } from "vitest";
import { DAY } from "@/lib/platform/time";
import { disconnect, getConnection, listConnections, listConnectionsOfFile } from "../operator/connections";
import { listListeners, setListenerMode } from "../operator/listeners";
import { startListeners } from "../start-listeners";
import { call, tryLogin } from "../testing/callers";
import { listeningNetwork, listenOn, PASSWORD } from "../testing/listening";
import { listBlocked, unblockAddress } from "./offenders";
import { changeRules } from "./rules";
import { sweepGuard } from "./sweep";
import { MAX_LINES } from "./transcript";

const OUTSIDE = { address: "203.0.113.9", encrypted: true };

/** Says hello, and then only goodbye. */
const greeter = {
  name: "terminal",
  encrypted: false,
  async serve(socket, { signal }) {
    signal.addEventListener("abort", () => socket.end(signal.reason.message));
    socket.resume().write("Hello. ");
    await once(socket, "close");
  },
  turnAway: (socket, { message }) => socket.end(message),
};

it("blocks an address after its violations, and keeps to the ranges and limits", async () => {
  const network = await listeningNetwork([]);
  const { board, admin, auditor, clock, hub, db } = network;
  const second = (await listenOn(network)).board;
  await changeRules(admin, { blockAfter: 3, deny: "198.51.100.0/24", maxPerAddress: 2, maxConnections: 3 });
  await expect(call(board, { address: "::ffff:198.51.100.1" })).rejects.toThrow("not allowed");

  for (const wait of [DAY, 0, 0]) {
    expect(await tryLogin(board, "SHOP", "a guess", OUTSIDE)).toBe("wrong");
    expect(await tryLogin(board, "MILL", "a guess")).toBe("wrong");
    clock.advance(wait);
  }
  const bystander = await call(second, OUTSIDE);
  await (await call(board, OUTSIDE)).violation("Sent a line that was too long.");
  await bystander.ended;
  expect(bystander.signal.reason.why).toBe("blocked");
  for (const each of [board, board, second]) await expect(call(each, OUTSIDE)).rejects.toThrow("is blocked");
  expect(await listBlocked(auditor)).toMatchObject([{ address: OUTSIDE.address, violations: 3 }]);
  const { items } = await listConnections(auditor, { address: OUTSIDE.address });
  expect(items.filter(({ ending }) => ending?.startsWith("Turned away"))).toHaveLength(2);
  await unblockAddress(admin, OUTSIDE);
  await board.round();
  expect(await tryLogin(board, "SHOP", PASSWORD, OUTSIDE)).toBe("in");

  const calls = await Promise.allSettled([board, second, board, second].map((each) => call(each)));
  expect(calls.flatMap(({ reason }) => reason?.message ?? [])).toEqual(
    Array(2).fill(expect.stringContaining("limit of 2")),
  );
  await call(board, OUTSIDE);
  await expect(call(second, { address: "2001:db8::1" })).rejects.toThrow("Too many connections");

  clock.advance(91 * DAY);
  await sweepGuard(hub);
  expect(await db.connection.count()).toBe(3);
});

it("drains, suspends, resumes and disconnects on real sockets, and drops an idle line", async () => {
  const { board, admin, desk, ports } = await listeningNetwork([() => [greeter]]);
  async function dial() {
    const socket = net.connect(ports.terminal, "127.0.0.1");
    let heard = "";
    const all = once(socket, "close").then(() => heard);
    await once(
      socket.on("data", (data) => (heard += data)),
      "data",
    );
    return { all };
  }
  const setMode = (mode) => setListenerMode(admin, { listener: "terminal", mode });
  const state = async () => (await listListeners(desk)).find(({ name }) => name === "terminal");

  const first = await dial();
  await setMode("draining");
  expect(await (await dial()).all).toContain("no new connections");
  await board.round();
  expect(await state()).toMatchObject({ mode: "draining", connections: 1, ports: [ports.terminal] });
  await setMode("suspended");
  expect(await first.all).toBe("Hello. The operator has suspended this service. Try again later.");

  await setMode("open");
  const second = await dial();
  const [{ id }] = (await listConnections(desk, { state: "open" })).items;
  await expect(disconnect(desk, { id })).rejects.toThrow("may not");
  await disconnect(admin, { id });
  expect(await second.all).toBe("Hello. The operator has ended this connection.");

  await changeRules(admin, { idleSeconds: 1 });
  expect(await (await dial()).all).toBe("Hello. The connection was idle for too long.");

  board.hub.config.listenerPorts.terminal = ports.terminal;
  await expect(startListeners(board, [greeter])).rejects.toThrow(/already in use.*POSTROOM_TERMINAL_PORT/);
});

it("shows a transfer's progress, and keeps a bounded transcript that links to its files", async () => {
  const { board, auditor, send } = await listeningNetwork([]);
  const { fileId } = await send("text", { to: "MILL" });
  const connection = await call(board);
  const pieces = connection.meter([Buffer.alloc(10), Buffer.alloc(5)], { direction: "out", name: "a\0b", size: 15 });
  await pieces.next();
  connection.heard("RETR a\0b\r\n230 forged \ud800");
  await board.round();
  expect(await getConnection(auditor, connection)).toMatchObject({
    progress: { done: 10, size: 15 },
    lines: [{ kind: "heard", text: "RETR a␀b␍␊230 forged �" }],
  });

  for (let count = 0; count < MAX_LINES + 50; count++) connection.said("200 OK\r\n");
  connection.note("Fetched it.", fileId);
  connection.hangUp("operator");
  await expect(pieces.next()).rejects.toThrow("operator has ended");
  await connection.ended;
  const { lines, ...ended } = await getConnection(auditor, connection);
  expect(lines.slice(MAX_LINES).map(({ text }) => text)).toEqual([expect.stringContaining("is full"), "Fetched it."]);
  expect(ended).toMatchObject({ progress: null, bytesOut: 10, endedAt: expect.any(Date) });
  expect(await listConnectionsOfFile(auditor, fileId)).toEqual([ended]);
});
