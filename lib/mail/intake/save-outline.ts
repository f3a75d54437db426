import { type EnvelopeOutline, envelopesOf, type FileOutline, type Finding } from "@/lib/formats";
import type { Database } from "@/lib/platform/context";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { File, Prisma } from "@/lib/platform/generated/client";
import type { Envelope } from "../routing/parts";

const MESSAGE_TYPES_KEPT = 20;

type InterchangeRow = Envelope & Pick<Prisma.InterchangeCreateManyInput, "messages" | "secrets">;

type OutlineColumns = Pick<
  File,
  "format" | "encoding" | "messageTypes" | "segmentCount" | "errorCount" | "warningCount" | "refusal"
> &
  Pick<Prisma.FileCreateManyInput, "bookmarks">;

export function countSeverity(findings: Finding[], severity: Finding["severity"]): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

export function outlineColumns(outline: FileOutline): OutlineColumns {
  const types = new Set(envelopesOf(outline).flatMap(({ messageTypes }) => messageTypes));
  const inInterchanges = outline.interchanges.reduce((sum, { errorCount }) => sum + errorCount, 0);
  return {
    format: outline.format,
    encoding: outline.encoding,
    messageTypes: [...types].slice(0, MESSAGE_TYPES_KEPT),
    segmentCount: outline.segmentCount,
    errorCount: Math.max(inInterchanges, countSeverity(outline.findings, "error")),
    warningCount: countSeverity(outline.findings, "warning"),
    refusal: outline.refusal ?? null,
    bookmarks: outline.bookmarks as unknown as Prisma.InputJsonValue,
  };
}

export function interchangeRow(fileId: number, position: number, from: EnvelopeOutline): InterchangeRow {
  return {
    fileId,
    position,
    format: from.format,
    encoding: from.encoding,
    sender: from.sender.id,
    senderQualifier: from.sender.qualifier,
    senderName: from.sender.name,
    receiver: from.receiver.id,
    receiverQualifier: from.receiver.qualifier,
    receiverName: from.receiver.name,
    control: from.control,
    test: from.test,
    complete: from.complete,
    start: from.start,
    end: from.end,
    offset: from.offset,
    line: from.line,
    firstSegment: from.firstSegment,
    segmentCount: from.segmentCount,
    messageCount: from.messageCount,
    messageTypes: from.messageTypes.slice(0, MESSAGE_TYPES_KEPT),
    errorCount: from.errorCount,
    messages: from.messages as unknown as Prisma.InputJsonValue,
    secrets: from.secrets as unknown as Prisma.InputJsonValue,
  };
}

export interface FileFindings {
  fileId: number;
  findings: Finding[];
}

export async function saveFindings(db: Database, files: FileFindings[]): Promise<void> {
  const data = files.flatMap(({ fileId, findings }) =>
    findings.map((finding) => {
      const { severity, code, message, expected, found, fix } = finding;
      const { offset, line, segment, element, interchange, segmentIndex, elementIndex, componentIndex } = finding;
      const place = { offset, line, segment, element, interchange, segmentIndex, elementIndex, componentIndex };
      return { fileId, severity, code, message, expected, found, fix: fix && { ...fix }, ...place };
    }),
  );
  await insertRows(db, "Finding", data);
}
