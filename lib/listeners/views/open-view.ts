import type { ViewName } from "../names";
import { DialectView } from "./dialect/dialect-view";
import { FolderView } from "./folders";
import type { View, Visit } from "./view";

const MAKERS: Record<ViewName, new (visit: Visit) => View> = { mailbox: DialectView, folders: FolderView };

export function openView(visit: Visit): View {
  return new MAKERS[visit.session.view](visit);
}
