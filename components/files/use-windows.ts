import { useQueries } from "@tanstack/react-query";
import type { ContentSource, ContentView } from "./content-source";

/** Fetches the runs of `size` items that hold the wanted ones. A file never changes, so none goes stale. */
export function useWindows<Window>(
  source: ContentSource,
  view: ContentView,
  size: number,
  wanted: number[],
): { holding(index: number): Window | undefined; error?: Error | null } {
  const firstOf = (index: number): number => index - (index % size);
  const firsts = [...new Set(wanted.map(firstOf))];
  const windows = useQueries({
    queries: firsts.map((first) => ({
      queryKey: [source.key, view, size, first],
      queryFn: ({ signal }: { signal: AbortSignal }) => source.read<Window>(view, { first, count: size }, signal),
      staleTime: Infinity,
      gcTime: 30_000,
    })),
  });
  return {
    holding: (index) => windows[firsts.indexOf(firstOf(index))]?.data as Window | undefined,
    error: windows.find(({ error }) => error)?.error,
  };
}
