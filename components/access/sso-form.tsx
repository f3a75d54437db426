"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { changeSsoAction, checkProviderAction } from "@/app/_actions/access";
import type { Verdict } from "@/lib/platform/access/sso/check-provider";
import { CALLBACK_PATH, NEW_SSO, type SsoSettings, ssoSettings } from "@/lib/platform/access/sso/schema";
import { Button } from "../ui/button";
import { CheckField, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Notice } from "../ui/notice";
import { Secret } from "../ui/secret";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";
import { RoleMappings } from "./role-mappings";

export function SsoForm({ saved, origin }: { saved?: SsoSettings; origin: string }): ReactNode {
  const form = useForm({
    schema: ssoSettings,
    initial: saved ?? NEW_SSO,
    action: changeSsoAction,
    onDone() {
      form.field("clientSecret").onChange("");
      toast.success("Single sign-on is saved.");
    },
  });
  const [verdicts, setVerdicts] = useState<Verdict[]>([]);
  const check = useAction(checkProviderAction, (result) => setVerdicts(result.verdicts));
  function test(): void {
    setVerdicts([]);
    if (form.check(/^/)) check.run({ ...form.values, origin });
  }
  const testing = (
    <Button busy={check.busy} onClick={test}>
      Test the connection
    </Button>
  );
  return (
    <Form form={form} submit="Save" actions={testing}>
      <p className="text-soft">
        At your OpenID Connect provider, register Postroom as a web application with this redirect URI. Then copy its
        details here.
      </p>
      <Secret label="Redirect URI" value={origin + CALLBACK_PATH} />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField label="Provider's name" hint="For the button on the sign-in page." {...form.field("name")} />
        <TextField label="Issuer URL" placeholder="https://login.example.com" {...form.field("issuer")} />
        <TextField label="Client ID" {...form.field("clientId")} />
        <TextField
          label="Client secret"
          type="password"
          autoComplete="new-password"
          hint={saved && "Leave it blank to keep the one that is stored."}
          {...form.field("clientSecret")}
        />
        <TextField label="Scopes" hint="Some providers need groups here too." {...form.field("scopes")} />
        <TextField label="Groups claim" hint="Or a path, such as realm_access.roles." {...form.field("groupsClaim")} />
      </div>
      <RoleMappings form={form} />
      <CheckField
        label="Offer single sign-on"
        hint="Turning it off signs out those who came in by it."
        {...form.field<boolean>("enabled")}
      />
      <CheckField
        label="Only admins may use a password"
        hint="Admins keep theirs as the way in while the provider is down."
        {...form.field<boolean>("passwordsForAdminsOnly")}
      />
      {verdicts.length > 0 && (
        <div className="grid gap-1.5">
          {verdicts.map(({ tone, message }, at) => (
            <Notice key={at} tone={tone}>
              {message}
            </Notice>
          ))}
        </div>
      )}
    </Form>
  );
}
