import { randomUUID } from "node:crypto";
import { orNothing } from "../../views/view";
import { factsLine } from "../facts";
import { type FtpSession, Objection } from "../session";
import { Transfer } from "../transfer";
import type { Walker } from "../walker";
import { required } from "./files";
import type { Commands } from "./handler";

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new Objection(501, "Give a number of bytes.");
  return Number(text);
}

function takeOffset(ftp: FtpSession): number {
  const { offset } = ftp;
  ftp.offset = 0;
  return offset;
}

function sendLines(ftp: FtpSession, lines: () => Promise<string[]>): Promise<void> {
  takeOffset(ftp);
  return Transfer.run(ftp, async (transfer) => {
    await transfer.send([Buffer.from((await lines()).map((line) => `${line.replace(/\p{Cc}/gu, "?")}\r\n`).join(""))]);
  });
}

function store(ftp: FtpSession, path: string, { view, dialect }: Walker): Promise<void> {
  const [offset, { ascii, size }] = [takeOffset(ftp), ftp];
  ftp.size = undefined;
  return Transfer.run(ftp, async (transfer) => {
    // In the dialect the next command vouches for an upload, and under a temporary name its rename does.
    const provisional = dialect !== undefined;
    const bytes = transfer.receive(!provisional && !view.isTemporary(path));
    ftp.unacknowledged = await view.write(path, { bytes, offset, ascii, provisional, size: ascii ? undefined : size });
  });
}

export const transferCommands: Commands = {
  LIST: (ftp, path, walker) => sendLines(ftp, () => walker.listing(path, false, ftp.connection.hub.clock.now())),
  NLST: (ftp, path, walker) => sendLines(ftp, () => walker.listing(path, true, ftp.connection.hub.clock.now())),
  MLSD: (ftp, path, walker) =>
    sendLines(ftp, async () => (await walker.view.list(walker.path(path))).map((item) => factsLine(item, item.name))),

  REST(ftp, offset) {
    ftp.offset = wholeNumber(offset.trim());
    return [350, `Restarting at ${ftp.offset}. Send RETR or STOR.`];
  },

  ALLO(ftp, argument) {
    ftp.size = wholeNumber(argument.trim().split(" ")[0]!);
    return [200, "Noted."];
  },

  RETR(ftp, path, walker) {
    const offset = takeOffset(ftp);
    return Transfer.run(ftp, async (transfer) => {
      const reading = await walker.view.read(walker.path(required(path)), ftp.ascii);
      if (offset > (reading.size ?? Infinity)) throw new Objection(554, `The file has only ${reading.size} bytes.`);
      const isBroken = await transfer.send(reading.from(offset)).catch(async (error: unknown) => {
        await reading.abandon();
        throw error;
      });
      const acknowledge = (): Promise<string> =>
        isBroken() ? reading.abandon().then(() => "") : reading.acknowledge();
      ftp.unacknowledged = { ...reading, acknowledge };
    });
  },

  STOR: (ftp, path, walker) => store(ftp, walker.path(required(path)), walker),
  // Every upload is a new file, so its name need not be unique.
  STOU: (ftp, path, walker) => store(ftp, walker.path(path || randomUUID()), walker),

  async APPE(ftp, argument, walker) {
    const path = walker.path(required(argument));
    const before = await walker.view.stat(path).catch(orNothing);
    ftp.offset = before?.kind === "staged" ? before.size : 0;
    return store(ftp, path, walker);
  },

  /** The transfer that it stopped has been answered by now. One that had just ended does not count. */
  async ABOR(ftp) {
    ftp.usePort();
    await ftp.abandon();
    return [226, "ABOR Command Successful"];
  },
};
