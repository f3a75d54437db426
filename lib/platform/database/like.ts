/** Prisma passes `%` and `_` through to LIKE, so text that people type has them escaped first. */
export function literal(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

/** A filter for the whole value, in any letter case, where `*` stands for any characters. */
export function wildcard(pattern: string | undefined): { equals: string; mode: "insensitive" } | undefined {
  // Prisma makes a case-blind `equals` an ILIKE.
  return pattern === undefined ? undefined : { equals: literal(pattern).replace(/\*+/g, "%"), mode: "insensitive" };
}

export function containing(text: string): { contains: string; mode: "insensitive" } {
  return { contains: literal(text), mode: "insensitive" };
}
