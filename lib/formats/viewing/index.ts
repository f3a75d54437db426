export { byteWindow, type ByteWindow } from "./byte-window";
export { describeChanges, writtenSegment, type SegmentChange } from "./changes";
export { documentNear, type DocumentWindow, type PartySources } from "./document-window";
export { recordWindow, type RecordWindow } from "./record-window";
export { isSecret, readRun, type SegmentStore } from "./segment-store";
export { segmentWindow, type SegmentView } from "./segment-window";
