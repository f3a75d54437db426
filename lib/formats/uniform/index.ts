export * from "./acknowledgement";
export * from "./file-name";
export { UNIFORM_RELEASES, type UniformOrder, type UniformOrderLine, type UniformShipTo } from "./order-layouts";
export * from "./read-order";
export * from "./write-order";
