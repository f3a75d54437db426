import { created, readJson } from "@/app/_server/api";
import { readTable } from "@/app/_server/tables";
import { Refusal } from "@/lib/platform/errors";
import type { Sent } from "@/lib/trade/answer/post-letter";

/** 201 for what was sent, and 200 for a preview. */
export function sentResponse(sent: Sent): object {
  return sent.fileId ? created(sent) : sent;
}

/** One of a route's use cases, by the last part of its path. */
export function named<UseCase>(useCases: Record<string, UseCase>, name: string): UseCase {
  if (Object.hasOwn(useCases, name)) return useCases[name]!;
  throw new Refusal("not_found", `This address must end in one of ${Object.keys(useCases).join(", ")}.`);
}

/** The body with the id from the path. The use case checks its shape. */
export async function bodyWith(request: Request, id: string): Promise<never> {
  return { ...(await readJson<object>(request)), id } as never;
}

export async function tableIn(request: Request, query: Record<string, string>): Promise<never> {
  const bytes = await readTable(request);
  return { ...query, content: query.pasted ? bytes.toString() : bytes } as never;
}
