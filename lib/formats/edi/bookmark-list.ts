import type { ReadLimits } from "../limits";
import type { Bookmark } from "../scan-types";
import { Role } from "./tags";
import type { Token } from "./token";

/** Bookmarks spread evenly over a file whose size is not known: when there are too many, every other one goes. */
export class BookmarkList {
  list: Bookmark[] = [];
  /** No bookmark is wanted before this offset. */
  due = 0;
  private spacing: number;

  constructor(private readonly limits: ReadLimits) {
    this.spacing = limits.bookmarkSpacing;
  }

  offer(token: Token): void {
    // A UNB cannot be read apart from the UNA before it.
    if (token.role === Role.interchangeHeader && !token.opens) return;
    const { index: segmentIndex, start: offset, line } = token;
    const bookmark: Bookmark = { segmentIndex, offset, line, layout: token.window.layout };
    if (token.marked) bookmark.marked = true;
    if (!token.opens) bookmark.syntax = token.syntax;
    this.list.push(bookmark);
    if (this.list.length > this.limits.bookmarks) {
      this.list = this.list.filter((_, i) => i % 2 === 0);
      this.spacing *= 2;
    }
    this.due = this.list.at(-1)!.offset + this.spacing;
  }
}
