/** What keeps time and memory bounded whatever a file holds. */
export interface ReadLimits {
  /** Bytes in one segment, not counting the data of a binary segment. A longer one refuses the file. */
  segmentBytes: number;
  /** Elements and components in one segment, where segments are decoded. One more refuses the file. */
  segmentValues: number;
  /** Segments in a message that is read as a document. A longer one is checked, but not read. */
  documentSegments: number;
  /** Interchanges in one file. One more refuses the file. */
  interchanges: number;
  /** Findings kept for one file. The rest are summed up in one more. */
  findings: number;
  /** Messages outlined for one file. The rest are still counted and checked. */
  outlinedMessages: number;
  /** Distinct message types listed for one interchange. */
  messageTypes: number;
  /** Characters kept of an identity, name, reference or type. */
  fieldLength: number;
  /** Characters of other text, padding aside, that may come before the first interchange. */
  preambleLength: number;
  /** Bytes of a binary segment's data that are given as its value. */
  binaryBytesShown: number;
  bookmarks: number;
  /** Bytes between bookmarks at first. It doubles each time that there are too many. */
  bookmarkSpacing: number;
}

export const READ_LIMITS: Readonly<ReadLimits> = {
  segmentBytes: 1024 * 1024,
  segmentValues: 10_000,
  documentSegments: 250_000,
  interchanges: 10_000,
  findings: 1_000,
  outlinedMessages: 5_000,
  messageTypes: 50,
  fieldLength: 100,
  preambleLength: 4_096,
  binaryBytesShown: 4_096,
  bookmarks: 2_000,
  bookmarkSpacing: 16 * 1024,
};
