import { createHash } from "node:crypto";
import { FileScanner } from "@/lib/formats";
import { requireMailbox } from "@/lib/partners/directory";
import type { Work } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { inSlices } from "../store/read-content";
import { contentOf } from "../store/write-content";
import { commitFile, type Origin, type Receipt } from "./commit-file";
import { type SendOptions, sendOptions } from "./schemas";

/** Sends a file that a desk has written, in the desk's own transaction: its numbers and its file commit together. */
export async function postFile(
  work: Work,
  posting: SendOptions & { mailbox: string; bytes: Uint8Array },
  origin: Origin = { channel: "desk" },
): Promise<Receipt> {
  const { mailbox, bytes } = posting;
  const options = { ...parseInput(sendOptions, posting), ...origin };
  const [hash, scanner] = [createHash("sha256"), new FileScanner({ filename: options.filename })];
  for await (const slice of inSlices([bytes])) {
    hash.update(slice);
    scanner.push(slice);
  }
  const arrival = { content: contentOf(bytes), sha256: hash.digest("hex"), outline: scanner.end() };
  return commitFile(work, await requireMailbox(work.db, mailbox), options, arrival);
}
