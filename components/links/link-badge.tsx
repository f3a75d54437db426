import { CircleAlert, CircleCheck, type LucideIcon, Pause, Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import type { Standing } from "@/lib/links/link-view";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tones";

const LOOKS: Record<Standing, { children: string; tone: Tone; icon: LucideIcon }> = {
  working: { children: "Active", tone: "good", icon: CircleCheck },
  secondary: { children: "On its secondary site", tone: "warn", icon: Shuffle },
  paused: { children: "Paused", tone: "plain", icon: Pause },
  held: { children: "Queue held", tone: "warn", icon: Pause },
  suspended: { children: "Partner suspended", tone: "warn", icon: Pause },
  stopped: { children: "Stopped", tone: "bad", icon: CircleAlert },
};

export function LinkBadge({ standing }: { standing: Standing }): ReactNode {
  return <Badge {...LOOKS[standing]} />;
}
