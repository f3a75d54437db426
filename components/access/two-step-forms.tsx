"use client";

import type { ReactNode } from "react";
import { confirmTwoStepAction } from "@/app/_actions/access";
import { twoStepProof } from "@/lib/platform/access/schemas";
import type { Enrolment } from "@/lib/platform/access/two-step/enrol";
import type { Action } from "../ui/action-result";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { Form } from "../ui/form";
import { Secret } from "../ui/secret";
import { useForm } from "../ui/use-form";
import { CodeField, CurrentPassword } from "./forms";

const NO_PROOF = { current: "", code: "" };

interface ProofProps<Result> {
  action: Action<typeof NO_PROOF, Result>;
  submit: string;
  onDone(result: Result): void;
  /** Where a recovery code will not do. */
  code?: { hint: string };
}

/** Asks for the password and a code, before a change to either step. */
export function ProofForm<Result>({ action, submit, onDone, code }: ProofProps<Result>): ReactNode {
  const form = useForm({ schema: twoStepProof, initial: NO_PROOF, action, onDone });
  return (
    <Form form={form} submit={submit}>
      <CurrentPassword {...form.field("current")} />
      <CodeField {...code} {...form.field("code")} />
    </Form>
  );
}

export function EnrolForm({ enrolment, onCodes }: { enrolment: Enrolment; onCodes(codes: string[]): void }): ReactNode {
  return (
    <>
      <p>Scan this with an authenticator app, or type the key into it.</p>
      <img src={enrolment.picture} alt="The key as a QR code" className="size-44 justify-self-center rounded" />
      <Secret label="Key" value={enrolment.secret} />
      <ProofForm
        action={confirmTwoStepAction}
        submit="Turn on"
        code={{ hint: "The six digits that the app now shows for Postroom." }}
        onDone={({ codes }) => onCodes(codes)}
      />
    </>
  );
}

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone(): void }): ReactNode {
  const file = `data:text/plain,${encodeURIComponent(`${codes.join("\n")}\n`)}`;
  return (
    <>
      <p>
        Keep these recovery codes somewhere safe, apart from your phone. Each works once in place of the app&apos;s
        code. They are shown only now.
      </p>
      <ul aria-label="Recovery codes" className="grid grid-cols-2 gap-1.5 rounded-md bg-raised p-3 font-mono text-xs">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex justify-end gap-2">
        <a href={file} download="postroom-recovery-codes.txt" className={buttonStyle({})}>
          Download
        </a>
        <Button variant="primary" onClick={onDone}>
          I have kept them
        </Button>
      </div>
    </>
  );
}
