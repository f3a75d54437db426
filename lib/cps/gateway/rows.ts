import type { echoOrder, OrderRecordType } from "@/lib/formats/cps";
import type { CpsGatewayOrder, CpsLine, CpsLineChange } from "@/lib/platform/generated/client";
import type { Service } from "../options";
import type { Unsaved } from "../save-rows";
import type { Activity } from "./cross-vetting";
import type { LineChangeKind } from "./line-change-kinds";

type With<Row, Fields> = Omit<Row, keyof Fields> & Fields;

export type Echo = ReturnType<typeof echoOrder>;

export type Line = With<CpsLine, { services: Service[] }>;

export type SavedOrder = With<
  CpsGatewayOrder,
  { recordType: OrderRecordType; activity: Activity; echo: Echo; ceases: Service[] }
>;
export type GatewayOrder = Unsaved<SavedOrder>;

export type SavedChange = With<CpsLineChange, { kind: LineChangeKind; services: Service[] }>;
export type LineChange = Unsaved<SavedChange>;

export const isPendingOrder = ({ stage }: Pick<GatewayOrder, "stage">): boolean =>
  stage === "accepted" || stage === "confirmed";

export const isPendingChange = ({ state }: Pick<LineChange, "state">): boolean =>
  state === "pending" || state === "suspended";
