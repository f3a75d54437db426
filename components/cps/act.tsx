"use client";

import type { ReactNode } from "react";
import * as ui from "../ui/act";

export { announce } from "../ui/act";

/** Most of the CPS desk's buttons need the same permission, so here it may be left out. */
type ForDesk<Props extends ui.Offer> = Omit<Props, "needs"> & Partial<Pick<Props, "needs">>;

export type Offer = ForDesk<ui.Offer>;

export function Act<Input, Value>({ needs = "cps.work", ...props }: ForDesk<ui.ActProps<Input, Value>>): ReactNode {
  return <ui.Act {...props} needs={needs} />;
}

export function Go({ needs = "cps.work", ...props }: Offer & { href: string }): ReactNode {
  return <ui.Go {...props} needs={needs} />;
}
