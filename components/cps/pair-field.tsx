import type { ReactNode } from "react";
import type { OperatorPair } from "@/lib/cps/operators";
import { SelectField } from "../ui/fields";
import { pairLabel } from "./choices";

interface PairFieldProps {
  pairs: OperatorPair[];
  value: OperatorPair;
  onChange(pair: OperatorPair): void;
}

const keyOf = ({ desk, gateway }: OperatorPair): string => `${desk.mailbox} ${gateway.mailbox}`;

export function PairField({ pairs, value, onChange }: PairFieldProps): ReactNode {
  return (
    <SelectField
      label="Desk and access operator"
      hint={value.desk.sandbox ? "This is the sandbox, so nothing reaches a live partner." : "This is live."}
      choices={pairs.map((pair) => ({ value: keyOf(pair), label: pairLabel(pair) }))}
      value={keyOf(value)}
      onChange={(key) => onChange(pairs.find((pair) => keyOf(pair) === key)!)}
    />
  );
}
