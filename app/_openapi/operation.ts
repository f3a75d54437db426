import type { z } from "zod";
import type { Permission } from "@/lib/platform/access/roles";

/**
 * The use case whose result is the answer, or a media type if the answer is a file. `npm run answers` reads each result's
 * type into answers.json. An array stands for a list of one page, and no result for 204.
 */
export type Answer = ((...args: never[]) => unknown) | string;

export interface Details {
  /** Markdown, of which the reference page knows only `code`. */
  notes?: string;
  /** A permission that the use case asks for beyond its route's. */
  needs?: Permission;
  /** 200 unless given. */
  status?: 200 | 201 | 202;
  /** A POST takes in its query, and not as JSON, whatever its path does not give. */
  inQuery?: true;
  /** Fields of the input that the route fills in itself. */
  without?: string[];
  /** Every field of the body may be left out. */
  partial?: true;
  /** The body, where the use case takes it as one field of its input. */
  body?: z.ZodType;
  /** The body is a file, described so, and the input is in the query. */
  upload?: string;
  /** It honours an Idempotency-Key. */
  once?: true;
  /** For the curl example, over what is made up from the schema. */
  example?: Record<string, unknown>;
}

export interface Operation<Result extends Answer = Answer> extends Details {
  permission: Permission;
  summary: string;
  answer: Result;
  /** The use case's own schema. A field that the path names is a path parameter. */
  input?: z.ZodType;
}

export type Route = `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /${string}`;

export type Operations = Record<Route, Operation>;

export function op<Result extends Answer>(
  permission: Permission,
  summary: string,
  answer: Result,
  input?: z.ZodType,
  details: Details = {},
): Operation<Result> {
  return { permission, summary, answer, input, ...details };
}

/** For an answer that its route puts together: `shaped<Type>`. Only the type is ever read. */
export function shaped<Result>(result: Result): Result {
  return result;
}

export const BYTES = "application/octet-stream";
export const PDF = "application/pdf";
export const ZIP = "application/zip";
export const CSV = "text/csv";

/** An export has every page. */
export const WHOLE: Details = { without: ["after", "limit"] };
