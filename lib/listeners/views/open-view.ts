import type { ViewName } from "../names";
import { CpsView } from "./conventions/cps";
import { EditeurView } from "./conventions/editeur";
import { UniformView } from "./conventions/uniform";
import { DialectView } from "./dialect/dialect-view";
import { FolderView } from "./folders";
import type { View, Visit } from "./view";

const MAKERS: Record<ViewName, new (visit: Visit) => View> = {
  mailbox: DialectView,
  folders: FolderView,
  editeur: EditeurView,
  uniform: UniformView,
  cps: CpsView,
};

export function openView(visit: Visit): View {
  return new MAKERS[visit.session.access.view](visit);
}
