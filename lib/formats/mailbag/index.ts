export { Unwrapper } from "./unwrapper";
export { unwrapped, WrapperFault, type Wrapping } from "./wrapping";
