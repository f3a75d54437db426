import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { browserContext } from "@/app/_server/caller";
import { Doorway } from "@/components/access/doorway";
import { ChoosePasswordForm, FirstAdminForm } from "@/components/access/forms";
import { Link } from "@/components/ui/link";
import { findInvitation } from "@/lib/platform/access/invitations";

export default async function WelcomePage({ params }: { params: Promise<{ secret: string }> }): Promise<ReactNode> {
  const { secret } = await params;
  const ctx = await browserContext();
  const invitation = await findInvitation(ctx, secret);
  if (invitation?.kind === "first-admin") {
    return (
      <Doorway title="Create the first admin" summary="This account onboards partners and adds the other users.">
        <FirstAdminForm secret={secret} />
      </Doorway>
    );
  }
  if (invitation) {
    return (
      <Doorway title="Choose your password">
        <ChoosePasswordForm secret={secret} email={invitation.email} twoStep={invitation.twoStep} />
      </Doorway>
    );
  }
  if (ctx.actor.role) redirect("/");
  return (
    <Doorway title="This link no longer works" summary="It has been used or has expired. An admin can make a new one.">
      <Link href="/sign-in">Go to sign-in</Link>
    </Doorway>
  );
}
