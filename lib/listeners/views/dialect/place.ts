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

export function placeOf(path: string, { filtered = true } = {}): Place {
  const parts = withoutEcho(path).split("/");
  const filters = filtered ? parts.filter(isFilter) : [];
  const rest = parts.map((part) => (filters.includes(part) ? "" : part));
  const name = rest.pop()!;
  const folder = rest.filter((part, at) => part || (at === 0 && parts[0] === "")).map((part) => `${part}/`);
  return { folder: folder.join(""), name, filters, filter: readFilter(filters.join(",")) };
}
