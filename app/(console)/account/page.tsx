import { page } from "@/app/_server/guarded-page";
import { ChangePasswordForm } from "@/components/access/forms";
import { Card, PageHeader } from "@/components/ui/layout";

export default page("account.own", async () => (
  <div className="grid max-w-md gap-4">
    <PageHeader
      title="Change your password"
      summary="You are then signed out everywhere, and sign in with the new one."
    />
    <Card padded>
      <ChangePasswordForm />
    </Card>
  </div>
));
