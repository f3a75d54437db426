import { UNREACHABLE } from "./action-result";

/** The sentence in one of the API's error answers. */
export function errorMessage(body: unknown): string {
  return (body as { error?: { message?: string } } | null)?.error?.message ?? UNREACHABLE;
}

export async function fetchJson<Answer>(url: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(url, init).catch(() => undefined);
  const body: unknown = await response?.json().catch(() => null);
  if (!response?.ok || body === null) throw new Error(errorMessage(body));
  return body as Answer;
}

/** A list that the API gives in one page. */
export async function fetchItems<Item>(url: string, init?: RequestInit): Promise<Item[]> {
  return (await fetchJson<{ items: Item[] }>(url, init)).items;
}
