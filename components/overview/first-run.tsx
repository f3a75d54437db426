"use client";

import { Building2 } from "lucide-react";
import type { ReactNode } from "react";
import { requestDemoAction } from "@/app/_actions/settings";
import { Button } from "../ui/button";
import { buttonStyle } from "../ui/button-style";
import { useConfirm } from "../ui/confirm";
import { Card, Empty } from "../ui/layout";
import { Link } from "../ui/link";
import { useAction } from "../ui/use-action";
import { useCan } from "../ui/viewer";

export function FirstRun(): ReactNode {
  const manages = useCan("partners.manage");
  const ask = useConfirm();
  const { run, busy } = useAction(requestDemoAction);
  const question = {
    title: "Load the demo network?",
    description:
      "Invented companies and their files stay in this installation for good. For real use, start with a new data folder.",
    confirm: "Load the demo",
    onConfirm: () => run(undefined),
  };
  const choices = (
    <>
      <Link href="/partners/new" className={buttonStyle({ variant: "primary" })}>
        Onboard a partner
      </Link>
      <Button busy={busy} onClick={() => ask(question)}>
        Try it with demo data
      </Button>
    </>
  );
  return (
    <Card>
      <Empty icon={Building2} title="There are no partners yet" action={manages && choices}>
        {manages
          ? "Give your own company and each partner a mailbox. Files sent between them then route themselves."
          : "An admin onboards them. Their mailboxes and files then show here."}
      </Empty>
    </Card>
  );
}
