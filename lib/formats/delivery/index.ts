export * from "./converter";
export * from "./limits";
export type { FixedRecords, LineHandling } from "./record-writer";
export * from "./line-ends";
export * from "./line-gauge";
