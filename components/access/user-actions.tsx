"use client";

import { Building2, KeyRound, Shield, Smartphone, Unlink, UserCheck, UserX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { changeUserAction, resetTwoStepAction, resetUserAction, unlinkUserAction } from "@/app/_actions/access";
import { ROLE_WORDS, STAFF } from "@/lib/platform/access/roles";
import { userChange } from "@/lib/platform/access/schemas";
import type { UserView } from "@/lib/platform/access/users";
import { PartnerField } from "../settings/role-field";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { Form } from "../ui/form";
import { Menu } from "../ui/menu";
import { useAction } from "../ui/use-action";
import { useForm } from "../ui/use-form";
import { useViewer } from "../ui/viewer";

export type OnLink = (email: string, path: string) => void;

function PartnerDialog({ user, lasting, onClose }: { user: UserView; lasting: string; onClose(): void }): ReactNode {
  const initial = { id: user.id, role: "partner" as const, partner: "" };
  const form = useForm({ schema: userChange, initial, action: changeUserAction, onDone: onClose });
  const description = `${ROLE_WORDS.partner.summary}. It takes effect at once${lasting}.`;
  return (
    <Dialog title={`Confine ${user.email} to a partner?`} description={description} onClose={onClose}>
      <Form form={form} submit="Make partner">
        <PartnerField {...form.field("partner")} />
      </Form>
    </Dialog>
  );
}

export function UserActions({ user, onLink }: { user: UserView; onLink: OnLink }): ReactNode {
  const { id, email, role, disabled, twoStep, sso } = user;
  const ask = useConfirm();
  const [choosing, setChoosing] = useState(false);
  const own = useViewer().email === email;
  const change = useAction(changeUserAction);
  const reset = useAction(resetUserAction, ({ link }) => onLink(email, link));
  const resetting = {
    title: `Reset ${email}?`,
    description: "Their password stops working and they are signed out. You get a link at which they choose a new one.",
    confirm: "Reset",
    danger: true,
    onConfirm: () => reset.run({ id }),
  };
  const resetCodes = useAction(resetTwoStepAction);
  const resettingCodes = {
    title: `Reset the two-step sign-in of ${email}?`,
    description: "They are signed out, and their password alone then lets them in. Be sure that it is they who asked.",
    confirm: "Reset",
    danger: true,
    onConfirm: () => resetCodes.run({ id }),
  };
  const unlink = useAction(unlinkUserAction);
  const unlinking = {
    title: `Unlink ${email} from single sign-on?`,
    description: "The next account to sign in with this verified email is linked. To keep them out, disable the user.",
    confirm: "Unlink",
    onConfirm: () => unlink.run({ id }),
  };
  const lasting = sso ? ", and lasts until their groups decide again at their next single sign-on" : "";
  const roles = STAFF.filter((other) => other !== role).map((other) => {
    const [label, onConfirm] = [`Make ${other}`, () => change.run({ id, role: other })];
    const description = `${ROLE_WORDS[other].summary}. It takes effect at once${lasting}.`;
    return {
      label,
      icon: Shield,
      onSelect: () => ask({ title: `Make ${email} ${other}?`, description, confirm: label, onConfirm }),
    };
  });
  return (
    <>
      <Menu
        label={`Actions for ${email}`}
        items={[
          ...roles,
          {
            label: role === "partner" ? "Change partner" : "Make partner",
            icon: Building2,
            onSelect: () => setChoosing(true),
          },
          !own && !disabled && { label: "Reset password", icon: KeyRound, onSelect: () => ask(resetting) },
          !own && twoStep && { label: "Reset two-step sign-in", icon: Smartphone, onSelect: () => ask(resettingCodes) },
          !own && sso && { label: "Unlink single sign-on", icon: Unlink, onSelect: () => ask(unlinking) },
          !own && {
            ...(disabled ? { label: "Enable", icon: UserCheck } : { label: "Disable", icon: UserX, danger: true }),
            onSelect: () => change.run({ id, disabled: !disabled }),
          },
        ]}
      />
      {choosing && <PartnerDialog user={user} lasting={lasting} onClose={() => setChoosing(false)} />}
    </>
  );
}
