import {
  type Acknowledgement,
  AcknowledgementReader,
  EnvelopeCollector,
  FileScanner,
  type InterchangeEnvelope,
  type Separators,
} from "@/lib/formats";
import type { Context } from "@/lib/platform/context";
import type { StoredFile } from "../files/get-file";
import { inSlices, readContent } from "../store/read-content";

const MESSAGE_HEADERS = ["MHD", "UNH", "ST"];

export interface Exchange {
  envelopes: InterchangeEnvelope[];
  acknowledgements: Acknowledgement[];
}

/**
 * A file's envelopes and the acknowledgements in it, in one pass. A header is kept for each message only if
 * `answering`, so that otherwise memory stays flat.
 */
export async function readExchange(
  ctx: Context,
  { contentId, size, filename }: Pick<StoredFile, "contentId" | "size" | "filename">,
  answering: boolean,
): Promise<Exchange> {
  const [collector, reader] = [new EnvelopeCollector(), new AcknowledgementReader()];
  let separators: Separators | undefined;
  const scanner = new FileScanner({
    filename,
    onSegment(segment) {
      if (answering || segment.separators !== separators || !MESSAGE_HEADERS.includes(segment.tag)) {
        collector.add(segment);
      }
      separators = segment.separators;
      reader.add(segment);
    },
  });
  for await (const slice of inSlices(readContent(ctx, contentId, { start: 0, end: size }))) scanner.push(slice);
  scanner.end();
  return { envelopes: collector.interchanges, acknowledgements: reader.acknowledgements };
}
