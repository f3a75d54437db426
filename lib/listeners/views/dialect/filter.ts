import { wildcard } from "@/lib/platform/database/like";
import { Refusal } from "@/lib/platform/errors";
import { line } from "@/lib/platform/fields";
import type { Prisma } from "@/lib/platform/generated/client";
import { checked } from "./route";

const KEYS = { s: "source", cc: "destination", f: "name", r: "reference", d: "dataSet", c: "control" } as const;
const FLAGS = ["sn", "fd"] as const;

/** The parameters of `dir`, `ls` and `mget`. */
export type Filter = Partial<Record<(typeof KEYS)[keyof typeof KEYS], string> & Record<(typeof FLAGS)[number], true>>;

export function isFilter(text: string): boolean {
  return /^\s*(\*\s*,\s*)?((sn|fd)\s*(,|$)|[a-z]{1,2}\s*=)/i.test(text);
}

export function readFilter(text: string): Filter {
  const filter: Filter = {};
  for (const part of text.split(",")) {
    const [given = "", ...value] = part.split("=");
    const key = given.trim().toLowerCase();
    const flag = FLAGS.find((each) => each === key);
    if (flag) filter[flag] = true;
    else if (Object.hasOwn(KEYS, key))
      filter[KEYS[key as keyof typeof KEYS]] = checked("filter", line(255), value.join("="));
    else if (key !== "" && key !== "*") {
      throw new Refusal("invalid", `"${key}" is not a filter. Use s=, cc=, f=, r=, c=, d=, sn or fd.`);
    }
  }
  return filter;
}

/** Narrows the query. `d=` is then matched exactly against the name of the download, which is not stored. */
export function whereOf({ source, destination, name, reference, dataSet }: Filter): Prisma.EntryWhereInput {
  const named = { file: { filename: wildcard(`${dataSet?.replace(/\.zip$/i, "").replace(/[_?]/g, "*")}*`) } };
  return {
    source: wildcard(source),
    destination: wildcard(destination),
    name: wildcard(name),
    reference: wildcard(reference),
    OR: dataSet ? [named, { file: { filename: "" } }, { interchange: { not: null } }] : undefined,
  };
}
