import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { cookieName } from "@/app/_server/auth-options";
import { browserContext, nextPage, withNextPage } from "@/app/_server/caller";
import { Doorway } from "@/components/access/doorway";
import { SignInForm } from "@/components/access/forms";
import { buttonStyle } from "@/components/ui/button-style";
import { Notice } from "@/components/ui/notice";
import { hasAdmin } from "@/lib/platform/access/invitations";
import { readSignOnRules } from "@/lib/platform/access/sign-on-rules";

export default async function SignInPage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const [ctx, query] = await Promise.all([browserContext(), props.searchParams]);
  const next = nextPage(query.next);
  const refusal = "refused" in query && (await cookies()).get(cookieName("refusal"))?.value;
  if (ctx.actor.role) redirect(next);
  if (ctx.actor.kind === "user") redirect(withNextPage("/sign-in/two-step", next));
  const { sso } = await readSignOnRules(ctx);
  // The provider sends the browser back to the public URL, so the trip's cookie must be set there.
  const start = `${ctx.config.publicUrl ?? ""}${withNextPage("/api/auth/sso", next)}`;
  return (
    <Doorway title="Sign in">
      {!(await hasAdmin(ctx)) && (
        <Notice tone="info">
          There is no admin yet. Open the one-time link that Postroom printed when it started.
        </Notice>
      )}
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      {sso?.enabled && (
        <>
          <a href={start} className={buttonStyle({ variant: "primary" })}>
            Sign in with {sso.name}
          </a>
          <p className="border-t pt-3 text-soft">
            {sso.passwordsForAdminsOnly ? "Admins can also use a password." : "Or use your Postroom password."}
          </p>
        </>
      )}
      <SignInForm next={next} />
    </Doorway>
  );
}
