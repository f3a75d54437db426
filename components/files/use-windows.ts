import { useQueries } from "@tanstack/react-query";
import { fetchJson } from "../ui/fetch-json";
import { withQuery } from "../ui/links";

/** Fetches the runs of `size` items that hold the wanted ones. A stored file never changes, so none goes stale. */
export function useWindows<Window>(
  path: string,
  size: number,
  wanted: number[],
): { holding(index: number): Window | undefined; error?: Error | null } {
  const firstOf = (index: number): number => index - (index % size);
  const firsts = [...new Set(wanted.map(firstOf))];
  const windows = useQueries({
    queries: firsts.map((first) => ({
      queryKey: [path, first],
      queryFn: ({ signal }: { signal: AbortSignal }) =>
        fetchJson<Window>(withQuery(path, { first, count: size }), { signal }),
      staleTime: Infinity,
      gcTime: 30_000,
    })),
  });
  return {
    holding: (index) => windows[firsts.indexOf(firstOf(index))]?.data as Window | undefined,
    error: windows.find(({ error }) => error)?.error,
  };
}
