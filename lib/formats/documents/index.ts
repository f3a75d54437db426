export { EnvelopeCollector, readEnvelopes, type InterchangeEnvelope } from "../acks/envelopes";
export {
  acknowledgementKeys,
  AcknowledgementReader,
  outcomeOf,
  readAcknowledgements,
  type Acknowledgement,
  type AcknowledgementStatus,
  type MessageVerdict,
} from "../acks/read-acknowledgements";
export { writeAcknowledgement, type AcknowledgementKind, type AcknowledgeOptions } from "../acks/write-acknowledgement";
export { gs1CheckDigit } from "../edi/gs1";
export type { Fix } from "../finding";
export * as decimal from "../grammar/decimal";
export { findProfile, PROFILES } from "../profiles/built-in";
export { describeRule, RULE_KINDS, ruleTargets, type SegmentChoice } from "../profiles/rule-form";
export { profileSchema, ruleSchema, type Profile, type Rule } from "../profiles/schema";
export { applyFixes, planFixes, type Edit } from "./apply-fixes";
export {
  checkFile,
  DocumentChecker,
  readDocuments,
  readMessage,
  SegmentChecker,
  suggestProfile,
  type CheckedFile,
  type CheckOptions,
} from "./document-checker";
export { labelSegment, type LabelledSegment, type LabelledValue, type LabelOptions } from "./label-segment";
export { LINE_COLUMNS, lineRows } from "./line-rows";
export type * from "./model";
export { orderFromUniform } from "./uniform-order";
export { responseFromUniform } from "./uniform-response";
export { workOutInvoice, workOutLine, type InvoiceDraft, type WorkedInvoice } from "./work-out-invoice";
export { writeDocuments, type WriteOptions } from "./write-documents";
export type { DocumentToWrite } from "./writing";
