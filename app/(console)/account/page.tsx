import { page } from "@/app/_server/guarded-page";
import { ChangePasswordForm } from "@/components/access/forms";
import { OwnTwoStep } from "@/components/access/two-step";
import { Card, PageHeader } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { readOwnSignIn } from "@/lib/platform/access/two-step/manage";

export default page("account.own", async (ctx) => {
  const own = await readOwnSignIn(ctx);
  return (
    <div className="grid max-w-md gap-4">
      <PageHeader title="Password and sign-in" />
      {own.usesPassword ? (
        <>
          <OwnTwoStep own={own} />
          <Card title="Change your password" padded>
            <p className="text-soft">You are then signed out everywhere, and sign in with the new one.</p>
            <ChangePasswordForm />
          </Card>
        </>
      ) : (
        <Notice tone="info">You use single sign-on, so your password and second step are kept by its provider.</Notice>
      )}
    </div>
  );
});
