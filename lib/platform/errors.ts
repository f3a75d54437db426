import type { z } from "zod";

const HTTP_STATUS = {
  invalid: 400,
  empty_file: 400,
  broken_upload: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  purged: 410,
  too_large: 413,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof HTTP_STATUS;

/** Messages by the dotted path of the form field that they are about. */
export type FieldErrors = Record<string, string>;

/** Postroom will not do what was asked, and the message tells the person who asked why. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly fields?: FieldErrors,
  ) {
    super(message);
  }

  get httpStatus(): number {
    return HTTP_STATUS[this.code];
  }
}

/** By name, because the pages and the command are bundled apart and each has its own class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

export function refuseField(code: ErrorCode, path: string, message: string): Refusal {
  return new Refusal(code, message, { [path]: message });
}

export function fieldErrors(error: z.ZodError): FieldErrors {
  const fields: FieldErrors = {};
  for (const issue of error.issues) fields[issue.path.join(".")] ??= issue.message;
  return fields;
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const fields = fieldErrors(result.error);
  const sentences = Object.entries(fields).map(([path, message]) => (path ? `${path}: ${message}` : message));
  throw new Refusal("invalid", sentences.slice(0, 5).join(" "), fields);
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && error.errors.length > 0) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

/** By Node's error code. */
export const NETWORK_TROUBLES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ECONNRESET: "the line was cut",
  EPIPE: "the line was cut",
  ETIMEDOUT: "the server did not answer in time",
  EHOSTUNREACH: "there is no route to the server",
  ENETUNREACH: "there is no route to the server",
  ENOTFOUND: "no such name is known",
  EAI_AGAIN: "the name service did not answer",
};
