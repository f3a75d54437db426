"use client";

import { type ReactNode, useState } from "react";
import type { z } from "zod";
import * as actions from "@/app/_actions/cps";
import * as schemas from "@/lib/cps/schemas";
import type { Action } from "../ui/action-result";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form } from "../ui/form";
import { useForm } from "../ui/use-form";
import { useCan } from "../ui/viewer";
import { announce, type Offer } from "./act";
import { OrderWarnings } from "./order-warnings";
import { type FieldSpec, SpecifiedFields, type Values } from "./specified-fields";

/** A schema cannot be passed from the server, so a page names its form. */
const FORMS = {
  order: [schemas.orderInput, actions.raiseOrderAction],
  rejectCancelOther: [schemas.rejectCancelOtherInput, actions.rejectCancelOtherAction],
  endOrder: [schemas.endOrderInput, actions.endGatewayOrderAction],
  line: [schemas.lineInput, actions.saveLineAction],
  lineChange: [schemas.lineChangeInput, actions.raiseLineChangeAction],
  bill: [schemas.billInput, actions.issueBillAction],
  operator: [schemas.operatorInput, actions.saveOperatorAction],
  holiday: [schemas.holidayInput, actions.setHolidayAction],
  code: [schemas.codeInput, actions.saveCodeAction],
  sentCode: [schemas.sentCodeInput, actions.setSentCodeAction],
  reseller: [schemas.resellerInput, actions.saveResellerAction],
} satisfies Record<string, [z.ZodType, Action<never, unknown>]>;

interface Question {
  form: keyof typeof FORMS;
  title: string;
  description: string;
  submit: string;
  initial: Values;
  fields: FieldSpec[];
}

function QuestionDialog({ question, onClose }: { question: Question; onClose(): void }): ReactNode {
  const [schema, action] = FORMS[question.form];
  const form = useForm({
    schema,
    initial: { ...Object.fromEntries(question.fields.map(({ name }) => [name, ""])), ...question.initial },
    action: action as Action<unknown, unknown>,
    onDone(result) {
      announce(result, "Saved");
      onClose();
    },
  });
  return (
    <Dialog title={question.title} description={question.description} onClose={onClose}>
      <Form form={form} submit={question.submit}>
        <SpecifiedFields form={form} fields={question.fields} />
      </Form>
      {question.form === "order" && !form.failure && <OrderWarnings values={form.values} />}
    </Dialog>
  );
}

/** A button that opens a short form. */
export function Ask({ needs = "cps.work", variant, small, children, ...question }: Offer & Question): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan(needs)) return null;
  return (
    <>
      <Button variant={variant} small={small} onClick={() => setOpen(true)}>
        {children}
      </Button>
      {open && <QuestionDialog question={question} onClose={() => setOpen(false)} />}
    </>
  );
}
