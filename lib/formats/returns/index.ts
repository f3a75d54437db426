export * from "./file-name";
export {
  isAuthorised,
  RETURN_DISPOSALS,
  type Returns,
  type ReturnsHeader,
  type ReturnsKind,
  type ReturnsLine,
} from "./layouts";
export * from "./read-returns";
export * from "./write-returns";
