import { DIALECTS, valueOf } from "../edi/dialects";
import { EDIFACT_READERS } from "../edifact/read-documents";
import type { Node } from "../grammar/node";
import { lookUp } from "../grammar/tables";
import type { Profile } from "../profiles/schema";
import type { EdiFormat } from "../scan-types";
import { FILE_KINDS } from "../tradacoms/grammar";
import { TRADACOMS_READERS } from "../tradacoms/read-documents";
import { X12_READERS } from "../x12/read-documents";
import type { EdiDocument, Origin } from "./model";
import { sourceOf, tidy, type Reader } from "./reading";

const READERS: Record<EdiFormat, Record<string, Reader>> = {
  tradacoms: TRADACOMS_READERS,
  edifact: EDIFACT_READERS,
  x12: X12_READERS,
};

/** Every document of a file looks through its header, so only a bounded part of that is kept. */
function essentials(header: Node): Node {
  return header.with(["TYP", "SDT", "CDT", "DNA", "FIL", "PLR"].flatMap((tag) => header.all(tag).slice(0, 20)));
}

/** Turns one interchange's messages into documents. */
export class DocumentReader {
  private file: { detail: string; header: Node } | undefined = undefined;

  constructor(
    private readonly format: EdiFormat,
    private readonly interchange: number,
    private readonly profile: Profile | undefined,
    private readonly onDocument: (document: EdiDocument) => void,
  ) {}

  message(type: string, message: Node, interchangeHeader: Node | undefined): void {
    const kind = Object.values(FILE_KINDS).find(({ header, trailer }) => type === header || type === trailer);
    if (kind) this.file = type === kind.header ? { detail: kind.detail, header: essentials(message) } : undefined;
    const read = lookUp(READERS[this.format], type);
    if (!read) return;
    const fileHeader = this.file?.detail === type ? this.file.header : undefined;
    const dialect = DIALECTS[this.format];
    const envelope = interchangeHeader?.elements ?? [];
    const file = fileHeader?.first("FIL")?.read({ generation: "FLGN", version: "FLVN", date: "FLDT" });
    const origin: Origin = {
      format: this.format,
      interchange: this.interchange,
      sender: valueOf(envelope, dialect.sender.id),
      receiver: valueOf(envelope, dialect.receiver.id),
      control: valueOf(envelope, dialect.interchange.reference),
      test: dialect.test.pattern.test(valueOf(envelope, dialect.test.field)),
      messageType: type,
      messageReference: valueOf(message.elements, dialect.message.reference),
      profile: this.profile?.id,
      generation: file?.generation ? Number(file.generation) : undefined,
      version: file?.version ? Number(file.version) : undefined,
      fileDate: file?.date,
    };
    this.onDocument(tidy({ ...read(message, { interchangeHeader, fileHeader }), origin, source: sourceOf(message) }));
  }
}
