import { headers } from "next/headers";
import { changeTwoStepRuleAction } from "@/app/_actions/access";
import { originOf } from "@/app/_server/auth-options";
import { page } from "@/app/_server/guarded-page";
import { SsoFacts } from "@/components/access/sso-facts";
import { SsoForm } from "@/components/access/sso-form";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Act } from "@/components/ui/act";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/layout";
import { can } from "@/lib/platform/access/roles";
import { readSignOn } from "@/lib/platform/access/sso/settings";

const REQUIRING = {
  title: "Require two-step sign-in?",
  description: "Anyone who signed in with only a password, you included, must set it up before doing anything else.",
};

export default page("settings.read", async (ctx) => {
  const { requireTwoStep, sso } = await readSignOn(ctx);
  const standing = (on: boolean | undefined, words: [string, string]) => (
    <Badge tone={on ? "good" : "plain"}>{words[on ? 0 : 1]}</Badge>
  );
  return (
    <>
      <SettingsHeader current="Sign-on" />
      <div className="grid max-w-2xl gap-4">
        <Card title="Two-step sign-in" aside={standing(requireTwoStep, ["Required", "Optional"])} padded>
          <div className="flex flex-wrap items-center justify-between gap-3">
            <p className="min-w-60 flex-1 text-soft">
              A code from an authenticator app, asked for after the password. Single sign-on leaves this to its
              provider.
            </p>
            <Act
              needs="settings.manage"
              action={changeTwoStepRuleAction}
              input={{ requireTwoStep: !requireTwoStep }}
              ask={requireTwoStep ? undefined : REQUIRING}
              done="The rule is saved"
            >
              {requireTwoStep ? "Make it optional" : "Require it"}
            </Act>
          </div>
        </Card>
        <Card title="Single sign-on" aside={standing(sso?.enabled, ["On", "Off"])} padded>
          {can(ctx.actor, "settings.manage") ? (
            <SsoForm saved={sso} origin={originOf(await headers())} />
          ) : (
            <SsoFacts sso={sso} />
          )}
        </Card>
      </div>
    </>
  );
});
