import { fetchItems, fetchJson } from "../ui/fetch-json";
import { withQuery } from "../ui/links";

export type ContentView = "segments" | "document" | "records" | "pages" | "bytes";
export type ContentQuery = Record<string, string | number>;

/** Where the views of a file read from: the hub, or a worker in the browser. */
export interface ContentSource {
  /** It changes whenever an answer could. */
  key: string;
  read<Answer>(view: ContentView, query: ContentQuery, signal?: AbortSignal): Promise<Answer>;
}

/** `edition` stands for how the file was last checked, which its labels depend on. */
export function storedSource(fileId: number, edition: string): ContentSource {
  return {
    key: `file ${fileId} ${edition}`,
    read: (view, query, signal) =>
      (view === "segments" ? fetchItems : fetchJson)(withQuery(`/api/v1/files/${fileId}/${view}`, query), {
        signal,
      }) as Promise<never>,
  };
}
