import type { SegmentChange } from "@/lib/formats/viewing";
import type { Database } from "@/lib/platform/context";
import { type Standing, statusOf } from "../acks/standing";
import { loadCheck, type ProfileUsed } from "../checks/choose-profiles";

const ACKNOWLEDGEMENTS_SHOWN = 50;

export interface AcknowledgementView {
  fileId: number;
  /** Null if it matches nothing that has been delivered. */
  aboutFileId: number | null;
  kind: string;
  control: string;
  status: Standing;
  reasons: string[];
}

/** How a file was checked, and the other files that it has to do with. */
export interface FileStory {
  /** Each one that any of its interchanges was checked under. */
  profiles: ProfileUsed[];
  /** Those in this file, and those that answer it. */
  acknowledgements: AcknowledgementView[];
  /** Why the hub could not write one. */
  acknowledgementFaults: string[];
  correctionOf: { originalId: number; reason: string; changes: SegmentChange[] } | null;
  correctedBy: { fileId: number; reason: string; interchanges: number[] }[];
}

export async function loadStory(db: Database, fileId: number): Promise<FileStory> {
  const [check, acknowledgements, sent, corrections] = await Promise.all([
    loadCheck(db, fileId),
    db.acknowledgement.findMany({
      where: { OR: [{ fileId }, { aboutFileId: fileId }] },
      orderBy: [{ fileId: "asc" }, { segmentIndex: "asc" }],
      take: ACKNOWLEDGEMENTS_SHOWN,
    }),
    db.sentKey.findMany({ where: { fileId }, select: { key: true, messages: true, fault: true } }),
    db.correction.findMany({ where: { OR: [{ fileId }, { originalId: fileId }] }, orderBy: { fileId: "asc" } }),
  ]);
  const used = check.profiles.filter((profile) => profile !== null);
  const own = corrections.find((correction) => correction.fileId === fileId);
  return {
    profiles: [...new Map(used.map((profile) => [`${profile.id} ${profile.mailbox}`, profile])).values()],
    acknowledgements: acknowledgements.map((row) => {
      const { aboutFileId, kind, control, reasons } = row;
      const status = statusOf(row, sent.find(({ key }) => key === row.key)?.messages ?? Infinity);
      return { fileId: row.fileId, aboutFileId, kind, control, status, reasons };
    }),
    acknowledgementFaults: [...new Set(sent.flatMap(({ fault }) => fault ?? []))].slice(0, ACKNOWLEDGEMENTS_SHOWN),
    correctionOf: own
      ? { originalId: own.originalId, reason: own.reason, changes: own.changes as unknown as SegmentChange[] }
      : null,
    correctedBy: corrections
      .filter(({ originalId }) => originalId === fileId)
      .map((each) => ({ fileId: each.fileId, reason: each.reason, interchanges: each.interchanges })),
  };
}
