import { Building2 } from "lucide-react";
import { createSandboxAction } from "@/app/_actions/cps";
import { page } from "@/app/_server/guarded-page";
import { Act, Go } from "@/components/cps/act";
import { AddOperator, OperatorTable } from "@/components/cps/operator-table";
import { Card, Empty } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { listOperators } from "@/lib/cps/operators";
import { ROLE_WORDS } from "@/lib/cps/words";
import { otherRole } from "@/lib/formats/cps";
import { listMailboxChoices } from "@/lib/partners/read-partners";
import { setupHeader } from "../frame";

export default page("cps.read", async (ctx) => {
  const [operators, mailboxes] = await Promise.all([listOperators(ctx), listMailboxChoices(ctx)]);
  const free = mailboxes.filter(({ code }) => !operators.some(({ mailbox }) => mailbox === code));
  const live = operators.filter(({ sandbox }) => !sandbox);
  const alone = live.find(({ role }) => live.every((other) => other.role === role));
  const buttons = (
    <>
      {live.length === operators.length && (
        <Act action={createSandboxAction} input={undefined} needs="cps.manage">
          Create a sandbox
        </Act>
      )}
      {free.length > 0 ? (
        <AddOperator mailboxes={free} />
      ) : (
        <Go href="/partners/new" needs="partners.manage" variant="primary">
          Onboard a partner
        </Go>
      )}
    </>
  );
  return (
    <>
      {await setupHeader(ctx, "Operators", buttons)}
      {alone && (
        <Notice tone="info">
          {alone.name} has nobody to deal with yet. Add a mailbox in the role {ROLE_WORDS[otherRole(alone.role)].label}.
        </Notice>
      )}
      {!alone && live.length > 0 && !live.some(({ local }) => local) && (
        <Notice tone="info">Postroom runs none of the live operators. Edit your own, and tick that it does.</Notice>
      )}
      <Card>
        {operators.length > 0 ? (
          <OperatorTable operators={operators} />
        ) : (
          <Empty icon={Building2} title="No mailbox has a CPS role">
            Onboard your own company and the operator that it deals with as partners, then add each one here with its
            role and operator ID.
          </Empty>
        )}
      </Card>
    </>
  );
});
