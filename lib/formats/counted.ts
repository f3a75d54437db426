/** "1 entry", "2,000 entries". It does without `Intl`, which takes longer to load than most files do to read. */
export function counted(count: number, one: string, many = one + (one.endsWith("ch") ? "es" : "s")): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}
