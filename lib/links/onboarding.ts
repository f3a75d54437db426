/** CPS sections 4.5.2 and 4.6: what each operator tells the other. Passwords travel apart from these. */
export const ONBOARDING_FIELDS = {
  operatorName: "Operator name",
  cupid: "Operator ID (CUPID)",
  contact: "Contact for faults (a role)",
  phone: "Contact's telephone",
  email: "Contact's email",
  clientType: "Sending machine's type",
  clientName: "Sending machine's name",
  clientAddress: "Sending machine's IP address",
  hostType: "Receiving machine's type",
  hostName: "Receiving machine's name",
  hostAddress: "Receiving machine's IP address",
  user: "User name on it",
  routerPhone: "Router's ISDN number",
  routerAddress: "Router's IP address",
  routerModel: "Router's make, model and firmware",
  chapUser: "CHAP user name",
} as const;

export type OnboardingField = keyof typeof ONBOARDING_FIELDS;

export const ONBOARDING_SIDES = {
  ours: "Our primary site",
  theirs: "Their primary site",
  oursSecondary: "Our secondary site",
  theirsSecondary: "Their secondary site",
} as const;

export type OnboardingSide = keyof typeof ONBOARDING_SIDES;
