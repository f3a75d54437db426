import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { browserContext } from "@/app/_server/caller";
import { Doorway } from "@/components/access/doorway";
import { SignInForm } from "@/components/access/forms";
import { Notice } from "@/components/ui/notice";
import { hasAdmin } from "@/lib/platform/access/invitations";

/** One slash, then nothing that a browser could read as another host. */
const OWN_PATH = /^\/(?![/\\])[!-~]*$/;

export default async function SignInPage(props: { searchParams: Promise<{ next?: unknown }> }): Promise<ReactNode> {
  const ctx = await browserContext();
  const asked = (await props.searchParams).next;
  const next = typeof asked === "string" && OWN_PATH.test(asked) ? asked : "/";
  if (ctx.actor.role) redirect(next);
  return (
    <Doorway title="Sign in">
      {!(await hasAdmin(ctx)) && (
        <Notice tone="info">
          There is no admin yet. Open the one-time link that Postroom printed when it started.
        </Notice>
      )}
      <SignInForm next={next} />
    </Doorway>
  );
}
