"use client";

import { type ReactNode, useState } from "react";
import type { Draft } from "@/lib/trade/answer/drafts";
import type { LetterKind } from "@/lib/trade/words";
import { Notice } from "../ui/notice";
import { AcknowledgementForm } from "./acknowledgement-form";
import { AmendmentForm, ChosenLinesForm } from "./change-forms";
import { DeliveryForm } from "./delivery-form";
import { InvoiceForm } from "./invoice-form";

const FORMS: Record<LetterKind, (props: { draft: never }) => ReactNode> = {
  acknowledgement: AcknowledgementForm,
  delivery: DeliveryForm,
  invoice: InvoiceForm,
  amendment: AmendmentForm,
  cancellation: ChosenLinesForm,
  chaser: ChosenLinesForm,
};

/** The page is read again as documents come. The form keeps the lines that it opened with, and what was typed. */
export function DraftForm({ draft: latest }: { draft: Draft | string }): ReactNode {
  const [draft] = useState(latest);
  if (typeof draft === "string") return <Notice tone="info">{draft}</Notice>;
  const Form = FORMS[draft.kind];
  return <Form draft={draft as never} />;
}
