"use client";

import { type ReactNode, useState } from "react";
import { beginTwoStepAction, renewRecoveryCodesAction, stopTwoStepAction } from "@/app/_actions/access";
import type { Enrolment } from "@/lib/platform/access/two-step/enrol";
import type { OwnSignIn } from "@/lib/platform/access/two-step/manage";
import { counted } from "@/lib/platform/words";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Card } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { leave } from "./sign-in";
import { EnrolForm, ProofForm, RecoveryCodes } from "./two-step-forms";

const FEW_CODES = 3;

function Enrol({ onCodes }: { onCodes(codes: string[]): void }): ReactNode {
  const [enrolment, setEnrolment] = useState<Enrolment>();
  const begin = useAction(beginTwoStepAction, setEnrolment);
  if (enrolment) return <EnrolForm enrolment={enrolment} onCodes={onCodes} />;
  return (
    <>
      <p className="text-soft">With an authenticator app on your phone, a stolen password is not enough to get in.</p>
      <Button variant="primary" className="justify-self-end" busy={begin.busy} onClick={() => begin.run(undefined)}>
        Set up an app
      </Button>
    </>
  );
}

export function RequiredTwoStep({ done, next }: { done: boolean; next: string }): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  const enter = (): void => location.assign(next);
  if (codes) return <RecoveryCodes codes={codes} onDone={enter} />;
  return (
    <>
      {done ? <Button onClick={enter}>Go on to the console</Button> : <Enrol onCodes={setCodes} />}
      <Button variant="quiet" small className="justify-self-start" onClick={leave}>
        Sign out
      </Button>
    </>
  );
}

function Manage({ own, onCodes }: { own: OwnSignIn; onCodes(codes: string[]): void }): ReactNode {
  const [asking, setAsking] = useState<"renew" | "stop">();
  const close = (): void => setAsking(undefined);
  const left = `You have ${counted(own.recoveryCodesLeft, "recovery code")} left.`;
  const [stop, afterwards] = own.twoStepRequired
    ? ["Replace the app", "Your app and recovery codes stop working, and you set up a new app straight away."]
    : ["Turn off", "Your password alone will then let you in. To change phones, turn it off and on again."];
  return (
    <>
      {own.recoveryCodesLeft > FEW_CODES ? <p className="text-soft">{left}</p> : <Notice tone="warn">{left}</Notice>}
      <div className="flex flex-wrap justify-end gap-2">
        <Button onClick={() => setAsking("renew")}>New recovery codes</Button>
        <Button onClick={() => setAsking("stop")}>{stop}</Button>
      </div>
      {asking === "renew" && (
        <Dialog title="Make new recovery codes?" description="The old ones stop working." onClose={close}>
          <ProofForm action={renewRecoveryCodesAction} submit="Make codes" onDone={({ codes }) => onCodes(codes)} />
        </Dialog>
      )}
      {asking === "stop" && (
        <Dialog title={`${stop}?`} description={afterwards} onClose={close}>
          <ProofForm action={stopTwoStepAction} submit={stop} onDone={close} />
        </Dialog>
      )}
    </>
  );
}

export function OwnTwoStep({ own }: { own: OwnSignIn }): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  const standing = own.twoStep ? <Badge tone="good">On</Badge> : <Badge tone="plain">Off</Badge>;
  const body = own.twoStep ? <Manage own={own} onCodes={setCodes} /> : <Enrol onCodes={setCodes} />;
  return (
    <Card title="Two-step sign-in" aside={standing} padded>
      {codes ? <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} /> : body}
    </Card>
  );
}
