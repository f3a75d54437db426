import { EDIFACT } from "../edifact/grammar";
import type { EdiFormat } from "../scan-types";
import { TRADACOMS } from "../tradacoms/grammar";
import { X12 } from "../x12/grammar";
import type { Grammar } from "./tables";

export const GRAMMARS: Readonly<Record<EdiFormat, Grammar>> = { tradacoms: TRADACOMS, edifact: EDIFACT, x12: X12 };
