import type { Syntax } from "./syntax";
import { isBreak, matchSeparator } from "./units";

/** Where a component lies in the window. */
export interface Span {
  element: number;
  from: number;
  to: number;
}

/** Most elements have one component, and an array made whole is much cheaper than one that grows. */
function withValue(components: string[] | undefined, value: string): string[] {
  if (!components) return [value];
  components.push(value);
  return components;
}

/**
 * Splits `units[from..to)` into its tag, as the first element, and the rest, dropping hard wraps and release
 * characters. Values are strings of code units, not yet decoded. `spans`, if given, is filled with their places.
 */
export function splitSegment(units: Uint16Array, from: number, to: number, syntax: Syntax, spans?: Span[]): string[][] {
  const { tag, element, component, release } = syntax;
  const tagLead = tag[0];
  const elementLead = element[0];
  const componentLead = component.length > 0 ? component[0] : -1;
  const releaseLead = release.length > 0 ? release[0] : -1;
  const elements: string[][] = [];
  let components: string[] | undefined;
  let value = "";
  let valueFrom = from;
  let released = false;

  for (let i = from; i < to;) {
    const unit = units[i]!;
    if (isBreak(unit)) {
      i++;
      continue;
    }
    if (!released && (unit === elementLead || unit === componentLead || unit === releaseLead || unit === tagLead)) {
      let after = matchSeparator(units, i, to, element);
      if (after < 0 && elements.length === 0) after = matchSeparator(units, i, to, tag);
      const endsElement = after >= 0;
      if (!endsElement) after = matchSeparator(units, i, to, component);
      if (after >= 0) {
        spans?.push({ element: elements.length - 1, from: valueFrom, to: i });
        components = withValue(components, value);
        if (endsElement) {
          elements.push(components);
          components = undefined;
        }
        value = "";
        i = valueFrom = after;
        continue;
      }
      after = matchSeparator(units, i, to, release);
      if (after >= 0 && after < to) {
        released = true;
        i = after;
        continue;
      }
    }
    released = false;
    value += String.fromCharCode(unit);
    i++;
  }
  spans?.push({ element: elements.length - 1, from: valueFrom, to });
  elements.push(withValue(components, value));
  return elements;
}
