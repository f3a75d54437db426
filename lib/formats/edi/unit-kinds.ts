import { Cut } from "./plain-values";
import type { Syntax } from "./syntax";
import { CR, LF } from "./units";

/** Far more than honest files use between them. */
const MOST_TABLES = 16;
const tables = new Map<string, Uint8Array>();

/** For each unit: a `Cut`, or 0 for data. It is shared, as making one takes longer than reading a small file. */
export function unitKinds({ element, component, terminator, release }: Syntax): Uint8Array {
  const key = `${element} ${component} ${terminator} ${release}`;
  let kinds = tables.get(key);
  if (kinds) return kinds;
  if (tables.size === MOST_TABLES) tables.clear();
  tables.set(key, (kinds = new Uint8Array(0x10000)));
  for (const unit of element) kinds[unit] = Cut.element;
  for (const unit of component) kinds[unit] = Cut.component;
  for (const unit of [LF, CR, ...terminator, ...release]) kinds[unit] = Cut.stop;
  return kinds.fill(Cut.stop, 0x80);
}
