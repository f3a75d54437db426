import type { StatusStage } from "@/lib/formats/cps/codes";
import type { CpsStage } from "@/lib/platform/generated/client";

export type Stage = CpsStage;

export const STAGES: Record<Stage, string> = {
  draft: "Draft",
  sent: "Sent",
  handshaken: "Handshaken",
  accepted: "Accepted",
  confirmed: "Confirmed",
  switched: "Switched",
  rejected: "Rejected",
  cancelled: "Cancelled",
  timed_out: "Timed out",
};

export const OPEN_STAGES: Stage[] = ["draft", "sent", "handshaken", "accepted", "confirmed"];

export const isOpen = (stage: Stage): boolean => OPEN_STAGES.includes(stage);

interface Move {
  from: Stage[];
  to: Stage;
}

/**
 * Every way in which an order changes stage. A status may overtake the ones before it, and may even find the order a
 * draft again if its file was wrongly taken for rejected. Only the return of its whole file takes an order back.
 */
// prettier-ignore
export const LIFECYCLE = {
  send:      { from: ["draft"],                                                to: "sent" },
  discard:   { from: ["draft"],                                                to: "cancelled" },
  handshake: { from: [         "sent"],                                        to: "handshaken" },
  return:    { from: [         "sent", "handshaken"],                          to: "draft" },
  accept:    { from: ["draft", "sent", "handshaken"],                          to: "accepted" },
  confirm:   { from: ["draft", "sent", "handshaken", "accepted"],              to: "confirmed" },
  timeOut:   { from: ["draft", "sent", "handshaken", "accepted"],              to: "timed_out" },
  switch:    { from: ["draft", "sent", "handshaken", "accepted", "confirmed"], to: "switched" },
  reject:    { from: ["draft", "sent", "handshaken", "accepted", "confirmed"], to: "rejected" },
  cancel:    { from: ["draft", "sent", "handshaken", "accepted", "confirmed"], to: "cancelled" },
} satisfies Record<string, Move>;

export type OrderEvent = keyof typeof LIFECYCLE;

export const STATUS_EVENTS: Record<StatusStage, OrderEvent> = {
  "0": "cancel",
  "1": "reject",
  "2": "accept",
  "3": "confirm",
  "4": "switch",
  "5": "timeOut",
};

export function stageAfter(stage: Stage, event: OrderEvent): Stage | undefined {
  const { from, to }: Move = LIFECYCLE[event];
  return from.includes(stage) ? to : undefined;
}
