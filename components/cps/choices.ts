import type { CodeList } from "@/lib/cps/codes";
import type { OperatorPair } from "@/lib/cps/operators";
import type { Operator } from "@/lib/cps/site";
import { CPS_OPTIONS, type ErrorCode } from "@/lib/formats/cps/codes";
import { choicesOf } from "../ui/choices";
import type { Choice } from "../ui/fields";

export const optionChoices = (blank: string): Choice[] =>
  choicesOf(
    Object.fromEntries(Object.entries(CPS_OPTIONS).map(([option, words]) => [option, `${words} (${option})`])),
    blank,
  );

export function reasonChoices(codes: ErrorCode[], list: CodeList, blank = "Choose a reason"): Choice[] {
  const listed = codes.filter((entry) => entry.list === list);
  return [
    { value: "", label: blank },
    ...listed.map(({ code, label }) => ({ value: String(code), label: `${label} (${code})` })),
  ];
}

export const operatorChoices = (operators: Operator[]): Choice[] =>
  operators.map(({ mailbox, name, operatorId }) => ({ value: mailbox, label: `${name} (${operatorId})` }));

export const pairLabel = ({ desk, gateway }: OperatorPair): string =>
  `${desk.name} (${desk.operatorId}) with ${gateway.name} (${gateway.operatorId})${desk.sandbox ? "" : ", live"}`;
