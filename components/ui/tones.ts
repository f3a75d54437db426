import { CircleAlert, CircleCheck, Info, type LucideIcon, Minus, TriangleAlert } from "lucide-react";

export const TONES = {
  plain: { style: "bg-raised text-soft", icon: Minus },
  info: { style: "bg-accent-wash text-accent", icon: Info },
  good: { style: "bg-good-wash text-good", icon: CircleCheck },
  warn: { style: "bg-warn-wash text-warn", icon: TriangleAlert },
  bad: { style: "bg-bad-wash text-bad", icon: CircleAlert },
} satisfies Record<string, { style: string; icon: LucideIcon }>;

export type Tone = keyof typeof TONES;
