import { createHash } from "node:crypto";
import { scanFile } from "@/lib/formats";
import { requireMailbox } from "@/lib/partners/directory";
import type { Work } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { contentOf } from "../store/write-content";
import { commitFile, type Receipt } from "./commit-file";
import { type SendOptions, sendOptions } from "./schemas";

/** Sends a file that a desk has written, in the desk's own transaction: its numbers and its file commit together. */
export async function postFile(
  work: Work,
  posting: SendOptions & { mailbox: string; bytes: Uint8Array },
): Promise<Receipt> {
  const { mailbox, bytes } = posting;
  const options = { ...parseInput(sendOptions, posting), channel: "desk" } as const;
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  const arrival = { content: contentOf(bytes), sha256, outline: scanFile(bytes, { filename: options.filename }) };
  return commitFile(work, await requireMailbox(work.db, mailbox), options, arrival);
}
