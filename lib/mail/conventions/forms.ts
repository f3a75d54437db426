import { AS_SENT, type DeliveryForm } from "@/lib/partners/delivery-form";
import type { Convention } from "./cargo";

/** Over a mailbox's delivery form. CPS files go byte for byte, and only a template leaves room for the form's own zip. */
export const CONVENTION_FORMS: Record<Convention, Partial<DeliveryForm> | undefined> = {
  template: undefined,
  editeur: { zip: false },
  uniform: { zip: false },
  cps: AS_SENT,
};
