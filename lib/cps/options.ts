import type { CpsOption } from "@/lib/formats/cps/codes";

/** Who carries which of a line's calls. */
export type Service = { operator: string; option: CpsOption; resellerId: string | null };

/** "All calls" is a product of its own, not the sum of the other two, so it shares no part with them. */
const PARTS: Record<CpsOption, number> = { A: 1, B: 2, C: 3, D: 4 };

const optionOf = (parts: number): CpsOption | null =>
  (Object.keys(PARTS) as CpsOption[]).find((option) => PARTS[option] === parts) ?? null;

/** Appendix F: what an operator has once its own setup has switched. */
export function withOption(held: CpsOption | null, wanted: CpsOption): CpsOption {
  return (held && optionOf(PARTS[held] | PARTS[wanted])) ?? wanted;
}

export function withoutOption(held: CpsOption | null, lost: CpsOption): CpsOption | null {
  return held && optionOf(PARTS[held] & ~PARTS[lost]);
}

export function covers(held: CpsOption | null, part: CpsOption): boolean {
  return held !== null && (PARTS[held] & PARTS[part]) === PARTS[part];
}

/** The part of one operator's option that another's setup takes from it. */
export function displaced(held: CpsOption, wanted: CpsOption): CpsOption | null {
  return held === "D" || wanted === "D" ? held : optionOf(PARTS[held] & PARTS[wanted]);
}

export function optionHeld(services: Service[], operator: string): CpsOption | null {
  return services.find((service) => service.operator === operator)?.option ?? null;
}

export function afterRemove(services: Service[], operator: string, lost: CpsOption): Service[] {
  return services.flatMap((service) => {
    const option = service.operator === operator ? withoutOption(service.option, lost) : service.option;
    return option ? { ...service, option } : [];
  });
}

/** A line's services after a setup, and those that must be told of a cease. */
export function afterSetup(services: Service[], setup: Service): { services: Service[]; ceases: Service[] } {
  const ceases = services.flatMap((service) => {
    // An operator's own setup ceases nothing unless it is a step down from all calls.
    const stepsDown = service.option === "D" && setup.option !== "D";
    if (service.operator === setup.operator) return stepsDown ? service : [];
    const option = displaced(service.option, setup.option);
    return option ? { ...service, option } : [];
  });
  const left = ceases.reduce((rest, { operator, option }) => afterRemove(rest, operator, option), services);
  const own = { ...setup, option: withOption(optionHeld(left, setup.operator), setup.option) };
  return { services: [...left.filter(({ operator }) => operator !== setup.operator), own], ceases };
}
