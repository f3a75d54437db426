import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { Duplex } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { PASSWORD, terminalNetwork } from "@/lib/listeners/terminal/testing/dial";
import { Script } from "@/lib/listeners/terminal/testing/script";

// Needs Debian's lrzsz and inetutils-telnet.

/** Every byte value, with the runs that telnet and ZMODEM treat specially. */
function sample(size) {
  const noise = createHash("shake256", { outputLength: size }).update("postroom").digest();
  noise.write("\r\0\r\n\xff\xff\xff\xfb\x01\x18\x18\x18\x18\x18\x11\x13**\x18B\x1a", 200, "latin1");
  return noise.fill("Z", size - 1);
}

const digest = (bytes) => `${bytes.length} ${createHash("sha256").update(bytes).digest("hex")}`;

/** Hands the script's line to a program, as a terminal would. With `cutAfter`, the line drops after that many bytes. */
async function handTo(script, folder, command, cutAfter = Infinity) {
  const [program, ...args] = command.split(" ");
  const child = spawn(program, args, { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  onTestFinished(() => void child.kill());
  await once(child, "spawn");
  child.stdin.on("error", () => undefined);
  let passed = 0;
  child.stdout.on("data", (bytes) => (passed += bytes.length) < cutAfter && script.line.write(bytes));
  let running = true;
  const exit = once(child, "close").finally(() => (running = false));
  let last = Buffer.alloc(0);
  while (running && passed < cutAfter) {
    await script.line.peek(20);
    const bytes = [];
    for (let byte; (byte = script.line.take()) !== undefined;) bytes.push(byte);
    if ((passed += bytes.length) < cutAfter) child.stdin.write(Buffer.from(bytes));
    last = Buffer.concat([last, Buffer.from(bytes)]).subarray(-400);
  }
  if (running) return void (script.socket.destroy(), child.kill());
  // The tests' terminal does not wait for a program to leave, so its next words may have gone to the program.
  script.line.unread(last);
  return { code: (await exit)[0], said: await script.read(/ELIT> $/) };
}

async function setUp() {
  const network = await terminalNetwork();
  const folder = network.hub.config.dataDir;
  const file = (name) => path.join(folder, name);

  async function upload(script, qualifiers, program, bytes, cutAfter) {
    fs.writeFileSync(file("out.dat"), bytes);
    await script.type(`SEND OUT.DAT /NAME=SAMPLE /DESTINATION=MILL ${qualifiers}`, /CONTINUE\r\n$/);
    return handTo(script, folder, `${program} out.dat`, cutAfter);
  }
  async function download(script, qualifiers, program, cutAfter) {
    for (const name of ["in.dat", "out.dat"]) fs.rmSync(file(name), { force: true });
    await script.type(`RECEIVE IN.DAT ${qualifiers}`);
    await script.type("CONTINUE", /\n$/);
    return handTo(script, folder, program, cutAfter);
  }
  async function roundTrip(shop, mill, [qualifiers, sender, receiver], bytes) {
    const sent = await upload(shop, qualifiers, sender, bytes);
    expect(sent, sender).toEqual({ code: 0, said: expect.stringMatching(/\nRECEIVED\nELIT>$/) });
    const [entry] = await network.pending("MILL");
    expect(digest(await network.content(entry.number)), sender).toBe(digest(bytes));

    expect((await download(mill, qualifiers, receiver)).code, receiver).toBe(0);
    const exact = qualifiers === "/ZMODEM";
    const padding = Buffer.alloc(exact ? 0 : -bytes.length & 127, 0x1a);
    const arrived = fs.readFileSync(file(exact ? "out.dat" : "in.dat"));
    expect(digest(arrived), receiver).toBe(digest(Buffer.concat([bytes, padding])));
    expect(await mill.type("RECEIVED")).toMatch(/^(RECEIVED\n)?ELIT>$/);
    expect(await network.pending("MILL")).toEqual([]);
  }
  return { ...network, folder, file, upload, download, roundTrip };
}

const XMODEM = ["", "sx", "rx -c in.dat"];
const XMODEM_1K = ["/XM1K", "sx -k", "rx -c in.dat"];
const ZMODEM = ["/ZMODEM", "sz", "rz"];

test("lrzsz sends and fetches byte for byte in each protocol", async () => {
  const { logIn, roundTrip } = await setUp();
  const [shop, mill] = [await logIn("SHOP"), await logIn("MILL")];
  await roundTrip(shop, mill, XMODEM, sample(40_001));
  await roundTrip(shop, mill, ["", "sx", "rx in.dat"], sample(1280));
  await roundTrip(shop, mill, XMODEM_1K, sample(300_500));
  await roundTrip(shop, mill, ZMODEM, sample(1_200_001));
  await roundTrip(shop, mill, ["/ZMODEM", "sz --escape --16-bit-crc", "rz --escape"], sample(70_000));
  await roundTrip(shop, mill, ["/ZMODEM", "sz --start-8k --windowsize 16384", "rz --errors 30000"], sample(70_000));
});

test("/ALL ends the entries that rz took whole, and no other", async () => {
  const { logIn, post, pending, folder, file } = await setUp();
  const contents = [sample(3000), sample(4000), sample(5000)];
  const numbers = [];
  for (const bytes of contents) numbers.push(await post("SAMPLE", bytes));
  fs.writeFileSync(file("SAMPLE.002"), "Here already");
  const mill = await logIn("MILL");
  await mill.type("RECEIVE X/ZMODEM/ALL", /\n$/);
  expect((await handTo(mill, folder, "rz --keep-uppercase")).said).toContain("your software skipped it");
  const saved = ["001", "002", "003"].map((count) => fs.readFileSync(file(`SAMPLE.${count}`)));
  expect(saved).toEqual([contents[0], Buffer.from("Here already"), contents[2]]);
  expect((await pending("MILL")).map(({ number }) => number)).toEqual([numbers[1]]);
});

test("a line cut in mid-transfer delivers nothing, and leaves the entry pending", async () => {
  const { logIn, post, pending, done, db, upload, download } = await setUp();
  const freed = () => expect.poll(() => db.connection.count({ where: { endedAt: null } }), { timeout: 20_000 }).toBe(0);
  const bytes = sample(600_000);
  const number = await post("SAMPLE", bytes);
  for (const [qualifiers, sender, receiver] of [XMODEM, XMODEM_1K, ZMODEM]) {
    const cutAfter = qualifiers ? 300_000 : 20_000;
    await upload(await logIn("SHOP"), qualifiers, sender, bytes, cutAfter);
    await download(await logIn("MILL"), qualifiers, receiver, cutAfter);
    await freed();
  }
  expect((await pending("MILL")).map((entry) => entry.number)).toEqual([number]);
  expect((await done("SHOP")).map(({ status }) => status)).toEqual(["Rec Fail", "Rec Fail", "Rec Fail", "Rec Done"]);
  expect((await done("MILL")).map(({ status }) => status)).toEqual(["Xmt Fail", "Xmt Fail", "Xmt Fail"]);
});

test("a telnet client is echoed all but its password, and carries any byte", async () => {
  const { ports, roundTrip } = await setUp();
  async function logInByTelnet(mailbox) {
    const child = spawn("telnet", ["-E", "127.0.0.1", String(ports.terminal)], { stdio: ["pipe", "pipe", "ignore"] });
    onTestFinished(() => void child.kill());
    await once(child, "spawn");
    // Until it has agreed on binary mode, telnet takes CR and LF for two presses of Enter.
    const script = new Script(
      Duplex.from({ readable: child.stdout, writable: child.stdin }).on("error", () => undefined),
      "\n",
    );
    await script.read();
    await script.type("LOGIN");
    expect(await script.type(mailbox)).toBe(`${mailbox}\nPASSWORD:`);
    expect(await script.type(PASSWORD)).toMatch(/^%NE401-I-LOCLOGON/);
    return script;
  }
  const [shop, mill] = [await logInByTelnet("SHOP"), await logInByTelnet("MILL")];
  for (const protocol of [XMODEM_1K, ZMODEM]) await roundTrip(shop, mill, protocol, sample(20_000));
});
