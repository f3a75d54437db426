import type { Receipt } from "@/lib/mail/intake/commit-file";
import { logBrokenPickup } from "@/lib/mail/queues/download-entries";
import { inSlices } from "@/lib/mail/store/read-content";
import { explain } from "@/lib/platform/database/faults";
import { counted } from "@/lib/platform/words";
import { batchNamer, openPickup, type Pickup } from "../commands/pickup";
import { confirmPickup, stillPending } from "../commands/receive";
import { describeReceipts, type SendOrder, takeUpload, type Upload } from "../commands/send";
import { Fault, linesOf, message } from "../language/messages";
import { type Command, parseCommand } from "../language/parse-command";
import type { Offer } from "../sitting";
import { Broken, cancel } from "../transfer/transfer";
import { sendXmodem, XmodemReceiver } from "../transfer/xmodem";
import { receiveZmodem } from "../transfer/zmodem-receive";
import { type Fate, ZmodemSender } from "../transfer/zmodem-send";
import type { Caller } from "./caller";

const NOT_WHOLE = {
  skipped: "your software skipped it, perhaps because it has a file of that name",
  resumed: "your software added it to a file of that name, which may be another",
};

/** Runs a transfer, and returns what the caller is to be told if it fails. */
function attempt(caller: Caller, transfer: () => Promise<void>): Promise<string[] | undefined> {
  return caller.lend(() =>
    transfer().then(
      () => undefined,
      async (error: unknown) => {
        await cancel(caller.line, error);
        return linesOf(explain(error, caller.sitting.hub.log));
      },
    ),
  );
}

export async function upload(caller: Caller, order: SendOrder): Promise<void> {
  const { line, sitting, connection } = caller;
  const receipts: Receipt[] = [];
  async function take(file: Upload): Promise<void> {
    const name = file.filename || order.options.filename!;
    const meter: Upload["meter"] = (bytes) => connection.meter(bytes, { direction: "in", name, size: file.size });
    const receipt = await takeUpload(sitting.requireSession(), order, { ...file, meter });
    connection.note(`Received ${name}.`, receipt.fileId);
    receipts.push(receipt);
  }

  sitting.say("CONTINUE");
  const failure = await attempt(caller, async () => {
    await line.handOver();
    if ("ZMODEM" in order.qualifiers) {
      for await (const file of receiveZmodem(line)) await take(file);
      if (receipts.length === 0) throw new Broken("your software sent no file");
    } else {
      const receiver = new XmodemReceiver(line);
      await take({ bytes: receiver.blocks(), padded: true });
      receiver.finish();
    }
  });
  sitting.say(describeReceipts(receipts));
  if (failure && receipts.length > 0) failure.push(message("KEPT", counted(receipts.length, "file")));
  sitting.say(failure ? [...failure, "ABORTED"] : "RECEIVED");
}

/** Puts the file's bytes through the guard's meter, and the outcome in the transcript and the done log. */
async function deliver(
  { connection, sitting }: Caller,
  pickup: Pickup,
  send: (bytes: AsyncIterable<Uint8Array>) => Promise<Fate>,
): Promise<Fate> {
  const { entry, filename: name, size } = pickup;
  let fate: Fate | undefined;
  try {
    return (fate = await send(connection.meter(inSlices(pickup.bytes), { direction: "out", name, size })));
  } finally {
    const failed = !fate || fate === "skipped";
    connection.note(`${failed ? "Could not send" : "Sent"} entry ${entry.number}, ${name}.`, entry.fileId);
    if (failed) await logBrokenPickup(sitting.requireSession().ctx, entry);
  }
}

async function downloadOne(caller: Caller, command: Command, offer: Offer): Promise<void> {
  const { line, sitting } = caller;
  const pickup = await openPickup(sitting, command, offer.numbers[0]!);
  const failure = await attempt(caller, async () => {
    const fate = await deliver(caller, pickup, async (bytes) => {
      if (!("ZMODEM" in command.qualifiers))
        return sendXmodem(line, bytes, "XM1K" in command.qualifiers).then(() => "whole");
      const sender = new ZmodemSender(line);
      await sender.start();
      const sent = await sender.send({ ...pickup, bytes });
      await sender.finish();
      return sent;
    });
    if (fate !== "skipped") sitting.offer = { ...offer, stage: "downloaded" };
  });
  if (sitting.offer?.stage === "broken") sitting.say(failure ?? stillPending(offer.numbers, NOT_WHOLE.skipped));
}

/** Nobody types RECEIVED after a batch, so an entry is ended only when the receiver has acknowledged all of it. */
async function downloadAll(caller: Caller, command: Command, { numbers }: Offer): Promise<void> {
  const { line, sitting } = caller;
  const remarks: string[] = [];
  const rename = batchNamer();
  sitting.offer = undefined;
  const failure = await attempt(caller, async () => {
    const sender = new ZmodemSender(line);
    await sender.start();
    for (const number of numbers) {
      const pickup = await openPickup(sitting, command, number).catch((error: unknown) => {
        if (!(error instanceof Fault)) throw error;
        remarks.push(...error.lines);
      });
      if (!pickup) continue;
      const file = rename(pickup);
      const fate = await deliver(caller, file, (bytes) => sender.send({ ...file, bytes }));
      if (fate === "whole") await confirmPickup(sitting.requireSession(), command, number);
      else remarks.push(stillPending([number], NOT_WHOLE[fate]));
    }
    await sender.finish();
  });
  sitting.say([...remarks, ...(failure ?? [])]);
}

export function download(caller: Caller, offer: Offer): Promise<void> {
  const command = parseCommand(offer.line);
  caller.freshLine();
  return ("ALL" in command.qualifiers ? downloadAll : downloadOne)(caller, command, offer);
}
