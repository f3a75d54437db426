import type { ReactNode } from "react";
import type { SsoSettings } from "@/lib/platform/access/sso/schema";
import { roleLabel } from "../settings/role-field";
import { Facts } from "../ui/layout";

export function SsoFacts({ sso }: { sso?: SsoSettings }): ReactNode {
  if (!sso) return <p className="text-soft">No OpenID Connect provider is set up. An admin can add one here.</p>;
  const roles = sso.mappings.map(({ group, role, partner }, at) => (
    <div key={at}>{`${group}: ${roleLabel(role, partner)}`}</div>
  ));
  return (
    <Facts
      facts={{
        Provider: sso.name,
        "Issuer URL": sso.issuer,
        "Client ID": sso.clientId,
        Scopes: sso.scopes,
        "Groups claim": sso.groupsClaim,
        "Roles by group": roles.length > 0 && roles,
        "Everyone else": sso.otherwise ? roleLabel(sso.otherwise) : "Is refused",
        Passwords: sso.passwordsForAdminsOnly ? "For admins only" : "For anyone who has one",
      }}
    />
  );
}
