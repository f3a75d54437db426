import {
  type CpsFileType,
  type FileOptions,
  MAX_FILE_NUMBER,
  MAX_RECORDS,
  type NamedFileType,
  namingOperator,
  parseCpsFileName,
  type WrittenFile,
} from "@/lib/formats/cps";
import { cpsLabels } from "@/lib/mail/conventions/cps";
import { postFile } from "@/lib/mail/intake/post-file";
import { takeNumbers } from "@/lib/platform/database/take-numbers";
import type { CpsFile } from "@/lib/platform/generated/client";
import { inBatches } from "../save-rows";
import { SERVICE_LEVELS } from "../settings-schema";
import { type Operator, partiesOf, peerOf, type Site } from "../site";

/** The one way out, and so the one place that keeps the sandbox from live partners. Returns the stored file's ID. */
export async function post(site: Site, to: string, { name: filename, bytes }: WrittenFile): Promise<number> {
  const labels = parseCpsFileName(filename).ok ? cpsLabels(filename) : { name: "CPSBILL" };
  const posting = { mailbox: site.me.mailbox, to: peerOf(site, to).mailbox, filename, bytes, ...labels };
  return (await postFile(site.work, posting)).fileId;
}

export function handshakeDue({ calendar, now }: Site): Date {
  return calendar.addWorkingHours(now, SERVICE_LEVELS.handshakeHours);
}

/** Sends a file and enters it in the log, where it waits for its handshake if it is to have one. */
export async function dispatch(site: Site, peer: Operator, file: WrittenFile, recordCount = 0): Promise<CpsFile> {
  const parsed = parseCpsFileName(file.name);
  const name = parsed.ok ? parsed.value : undefined;
  const awaiting = name?.status === "U" && name.type !== "H";
  return site.db.cpsFile.create({
    data: {
      owner: site.me.mailbox,
      peer: peer.mailbox,
      outgoing: true,
      name: file.name,
      type: name?.type ?? "bill",
      number: name?.number,
      recordCount,
      state: awaiting ? "awaiting" : "sent",
      fileId: await post(site, peer.mailbox, file),
      at: site.now,
      dueAt: awaiting ? handshakeDue(site) : null,
    },
  });
}

/** Numbers run for each sender, type and suffix. A handshake takes the suffix of the file that it is `about`. */
export async function nextFile(
  site: Site,
  peer: Operator,
  type: CpsFileType,
  about: NamedFileType = type,
): Promise<FileOptions> {
  const parties = partiesOf(site, peer);
  const series = `CPS${type} files .${parties[namingOperator(about)]} from ${site.me.mailbox}`;
  const fileNumber = await takeNumbers(site.db, series, { from: site.me.firstFileNumber, max: MAX_FILE_NUMBER });
  return { ...parties, fileNumber };
}

/** Sends records in as few files as will hold them. */
export async function dispatchRecords<Record>(
  site: Site,
  peer: Operator,
  type: CpsFileType,
  all: Record[],
  write: (options: FileOptions & { records: Record[] }) => WrittenFile,
): Promise<CpsFile[]> {
  const files: CpsFile[] = [];
  for (const records of inBatches(all, MAX_RECORDS)) {
    files.push(await dispatch(site, peer, write({ ...(await nextFile(site, peer, type)), records }), records.length));
  }
  return files;
}
