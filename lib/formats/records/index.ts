export * from "./calendar";
export * from "./field";
export * from "./field-types";
export * from "./fixed-record";
export * from "./lines";
export * from "./reading";
