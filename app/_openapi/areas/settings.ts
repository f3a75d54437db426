import { readTranslation } from "@/app/_server/api-translation";
import { readDemoProgress, requestDemo } from "@/lib/demo/progress";
import { changeTranslationSettings, uploadTranslateTable } from "@/lib/mail/delivery/translate-tables";
import { tableUpload, translationSettings } from "@/lib/partners/delivery-form";
import { byId, newToken, newUser, twoStepRule, userChange } from "@/lib/platform/access/schemas";
import { changeTwoStepRule } from "@/lib/platform/access/sign-on-rules";
import { unlinkUser } from "@/lib/platform/access/sso/admit";
import { checkProvider } from "@/lib/platform/access/sso/check-provider";
import { ssoSettings, ssoTrial } from "@/lib/platform/access/sso/schema";
import { changeSso, readSignOn } from "@/lib/platform/access/sso/settings";
import { addToken, listTokens, revokeToken } from "@/lib/platform/access/tokens";
import { resetTwoStep } from "@/lib/platform/access/two-step/manage";
import { addUser, changeUser, listUsers, resetUser } from "@/lib/platform/access/users";
import { password } from "@/lib/platform/fields";
import { settingsSchema } from "@/lib/platform/settings/schema";
import { changeSettings, readSettings } from "@/lib/platform/settings/settings";
import { op, type Operations } from "../operation";

export const settings = {
  "GET /settings/general": op("settings.read", "Read the general settings", readSettings),
  "PUT /settings/general": op("settings.manage", "Replace the general settings", changeSettings, settingsSchema, {
    example: { timeZone: "Europe/London", maxFileMiB: 1024, overdueHours: 24 },
  }),
  "GET /settings/translation": op("settings.read", "Read the EBCDIC settings and translate tables", readTranslation),
  "PUT /settings/translation": op(
    "settings.manage",
    "Replace the EBCDIC settings",
    changeTranslationSettings,
    translationSettings,
  ),
  "POST /settings/translate-tables": op(
    "settings.manage",
    "Upload a translate table",
    uploadTranslateTable,
    tableUpload,
    { notes: "`content` is the file, in base 64." },
  ),
  "GET /settings/sign-on": op("settings.read", "Read the sign-on rules", readSignOn),
  "PUT /settings/sso": op("settings.manage", "Set up single sign-on", changeSso, ssoSettings, {
    notes: "A blank `clientSecret` keeps the stored one, if the issuer is the same.",
  }),
  "POST /settings/sso-check": op("settings.manage", "Try a sign-on provider", checkProvider, ssoTrial),
  "PUT /settings/two-step": op(
    "settings.manage",
    "Require two-step sign-in, or stop requiring it",
    changeTwoStepRule,
    twoStepRule,
  ),
  "GET /settings/demo": op("settings.read", "Read how far the demo has loaded", readDemoProgress),
  "POST /settings/demo": op("settings.manage", "Load the demo into an empty installation", requestDemo),
  "GET /users": op("settings.read", "List users", listUsers),
  "POST /users": op("settings.manage", "Add a user", addUser, newUser.extend({ password: password.optional() }), {
    status: 201,
    notes: "Without a password, `link` is the path at which they choose one.",
    example: { role: "desk" },
  }),
  "PATCH /users/{id}": op("settings.manage", "Change a user's role, or disable them", changeUser, userChange, {
    example: { disabled: true },
  }),
  "POST /users/{id}/reset-password": op(
    "settings.manage",
    "Make a link at which a user chooses a new password",
    resetUser,
    byId,
  ),
  "POST /users/{id}/reset-two-step": op("settings.manage", "Reset a user's two-step sign-in", resetTwoStep, byId),
  "POST /users/{id}/unlink": op("settings.manage", "Unlink a user from single sign-on", unlinkUser, byId),
  "GET /tokens": op("settings.read", "List tokens", listTokens),
  "POST /tokens": op("settings.manage", "Add a token", addToken, newToken, {
    status: 201,
    notes: "The token is in this answer alone.",
    example: { role: "desk" },
  }),
  "DELETE /tokens/{id}": op("settings.manage", "Revoke a token", revokeToken, byId),
} satisfies Operations;
