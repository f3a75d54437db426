import type { ErrorCode, FieldErrors } from "@/lib/platform/errors";

export interface Failure {
  ok: false;
  code: ErrorCode;
  message: string;
  fields?: FieldErrors;
}

export type ActionResult<Value> = { ok: true; value: Value } | Failure;

export type Action<Input, Value> = (input: Input) => Promise<ActionResult<Value>>;

export const UNREACHABLE = "Postroom did not answer. Check the connection and try again.";

export function attempt<Input, Value>(action: Action<Input, Value>, input: Input): Promise<ActionResult<Value>> {
  return action(input).catch(() => ({ ok: false, code: "unavailable", message: UNREACHABLE }));
}
