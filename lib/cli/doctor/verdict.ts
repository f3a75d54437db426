export interface Verdict {
  /** `fault` stops Postroom or loses data. `warning` deserves a look. */
  level: "ok" | "warning" | "fault";
  about: string;
  text: string;
}

export function verdictsOn(about: string): Record<Verdict["level"], (text: string) => Verdict> {
  const at = (level: Verdict["level"]) => (text: string) => ({ level, about, text });
  return { ok: at("ok"), warning: at("warning"), fault: at("fault") };
}
