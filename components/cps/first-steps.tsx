import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import { createSandboxAction } from "@/app/_actions/cps";
import { Card, Empty } from "../ui/layout";
import { Act, Go } from "./act";

/** What a page shows when Postroom runs no operator of the kind that it is about. */
export function FirstSteps({ title, children }: { title: string; children: string }): ReactNode {
  return (
    <Card>
      <Empty
        icon={FlaskConical}
        title={title}
        action={
          <>
            <Act action={createSandboxAction} input={undefined} needs="cps.manage" variant="primary">
              Create a sandbox
            </Act>
            <Go href="/cps/setup" needs="cps.manage">
              Set up live operators
            </Go>
          </>
        }
      >
        {children} An admin can set that up, or create a sandbox: a desk, a rival and an access operator to rehearse
        with, cut off from live partners.
      </Empty>
    </Card>
  );
}

export function NoDesk(): ReactNode {
  return (
    <FirstSteps title="No order desk yet">
      A desk needs a mailbox of its own, and an access operator to order from.
    </FirstSteps>
  );
}
