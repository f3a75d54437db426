import { created } from "@/app/_server/api";
import { readTable } from "@/app/_server/tables";
import type { Sent } from "@/lib/trade/answer/post-letter";

/** 201 for what was sent, and 200 for a preview. */
export function sentResponse(sent: Sent): object {
  return sent.fileId ? created(sent) : sent;
}

export async function tableIn(request: Request, query: Record<string, string>): Promise<never> {
  const bytes = await readTable(request);
  return { ...query, content: query.pasted ? bytes.toString() : bytes } as never;
}
