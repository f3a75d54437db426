import type { ReactNode } from "react";
import { type Standing, STANDING_WORDS } from "@/lib/mail/acks/standing";
import { Badge } from "../ui/badge";
import { type Tone, TONES } from "../ui/tones";

const STANDING_TONES: Record<Standing, Tone> = {
  accepted: "good",
  "partly-accepted": "warn",
  rejected: "bad",
  received: "info",
  awaiting: "plain",
  failed: "bad",
};

export function StandingBadge({ standing }: { standing: Standing }): ReactNode {
  const tone = STANDING_TONES[standing];
  return (
    <Badge tone={tone} icon={standing === "awaiting" ? undefined : TONES[tone].icon}>
      {STANDING_WORDS[standing]}
    </Badge>
  );
}
