import type { ReactNode } from "react";

/** Every plain value inside, by its dotted path. */
function flatten(value: unknown, path = ""): [string, string][] {
  if (typeof value !== "object" || value === null) return value === null ? [] : [[path, String(value)]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
}

/** The values that differ between an event's before and after. */
export function Changes({ before, after }: { before: unknown; after: unknown }): ReactNode {
  const [was, is] = [new Map(flatten(before)), new Map(flatten(after))];
  const paths = [...new Set([...was.keys(), ...is.keys()])].filter(
    (path) => (was.get(path) ?? "") !== (is.get(path) ?? ""),
  );
  if (paths.length === 0) return null;
  return (
    <details className="text-xs">
      <summary className="w-fit py-1 text-soft">What changed</summary>
      <ul className="font-mono">
        {paths.map((path) => (
          <li key={path} className="flex flex-wrap gap-x-2">
            <span className="text-soft">{path}</span>
            {was.get(path) && <del className="text-bad">{was.get(path)}</del>}
            {is.get(path) && <ins className="text-good no-underline">{is.get(path)}</ins>}
          </li>
        ))}
      </ul>
    </details>
  );
}
