import { type Filter, isFilter, readFilter } from "./filter";
import { withoutEcho } from "./route";

/** A path in the dialect, taken apart. */
export interface Place {
  /** With its last slash. */
  folder: string;
  name: string;
  /** Over SFTP a filter is a folder, such as `f=orders/*`. */
  filters: string[];
  filter: Filter;
}

/** The last part of a path. For a file that is its name, even if it looks like a filter. */
export const lastPart = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function fileAt(path: string): Place {
  const name = lastPart(path);
  return { ...placeOf(path.slice(0, path.length - name.length)), name };
}

export function placeOf(path: string): Place {
  const parts = withoutEcho(path).split("/");
  const filters = parts.filter(isFilter);
  const rest = parts.map((part) => (filters.includes(part) ? "" : part));
  const name = rest.pop()!;
  const folder = rest.filter((part, at) => part || (at === 0 && parts[0] === "")).map((part) => `${part}/`);
  return { folder: folder.join(""), name, filters, filter: readFilter(filters.join(",")) };
}
