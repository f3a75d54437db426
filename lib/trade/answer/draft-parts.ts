import { showAmount } from "@/lib/formats/grammar/decimal";
import type { LoadedOrder } from "../orders/get-order";
import type { FollowedLine } from "../orders/model";
import type { Draft } from "./drafts";

export type Filled = Pick<Draft, "values" | "rows" | "asn" | "choices">;

export const rowsOf = ({ lines, header }: LoadedOrder, wanted: (line: FollowedLine) => boolean): Draft["rows"] =>
  lines.filter(wanted).map((line) => ({ ...line, orderNumber: header.number }));
export const money = (value: string | undefined): string => (value ? showAmount(value) : "");
