import { OUTSIDE_PATHS } from "../lib/cli/outside-paths";
import { can, ROLES } from "../lib/platform/access/roles";
import { addCallers, caller, inParallel } from "./support/callers";
import { filled, findDoors } from "./support/doors";
import { expect, post, test, useHub } from "./support/fixtures";

const current = useHub();

const SIGNING_IN = "It is how a visitor signs in";
const BY_LINK = "The secret of a one-time link is its key";
const ENROLLING = "A user who must still set up two-step sign-in has no role, so it checks for a user itself";
const NO_ROUTE = "It only says that there is no such route";

/** All that declares no permission, and why. */
const PUBLIC = {
  "/sign-in": SIGNING_IN,
  "GET /api/auth/[...nextauth]": SIGNING_IN,
  "POST /api/auth/[...nextauth]": SIGNING_IN,
  "GET /api/auth/sso": SIGNING_IN,
  "GET /api/auth/sso/callback": SIGNING_IN,
  "/sign-in/two-step": ENROLLING,
  beginTwoStepAction: ENROLLING,
  confirmTwoStepAction: ENROLLING,
  "/welcome/[secret]": BY_LINK,
  createFirstAdminAction: BY_LINK,
  choosePasswordAction: BY_LINK,
  "GET /api/v1/openapi.json": "It is the same for every installation",
  ...Object.fromEntries(
    ["GET", "POST", "PUT", "PATCH", "DELETE"].map((verb) => [`${verb} /api/[...unknown]`, NO_ROUTE]),
  ),
  "/api/health": "A load balancer asks it, and it tells only whether the process is ready",
  "/as2": "A message is known by its sender's signature or password",
  "/as2/certificate": "A certificate is public",
};

const METRICS = {
  kind: "route",
  name: "/api/metrics",
  method: "GET",
  path: "/api/metrics",
  permission: "metrics.read",
};

/** These act whatever they are given, so they are tried only as those whom they must refuse. */
const NEEDS_NO_INPUT = [
  ...["POST /api/v1/archive/purge", "requestPurgeAction"],
  ...["POST /api/v1/cps/sandbox", "createSandboxAction"],
  ...["DELETE /api/v1/email", "removeMailServerAction"],
  ...["POST /api/v1/listeners/identity/certificate", "renewCertificateAction"],
  ...["changeRulesAction", "changeStationAction"],
];

const allDoors = () => [...findDoors(), ...OUTSIDE_PATHS.map((name) => (name === METRICS.name ? METRICS : { name }))];

/** No id is 0 and no input is `null` or broken JSON, so a call that is let in ends at its use case's own checks. */
const KNOCKS = {
  async page({ path }, { user }) {
    const response = await user.request(filled(path, "0"));
    const html = await response.text();
    if (response.headers.get("location")?.startsWith("/sign-in")) return "unauthenticated";
    return html.includes("Not for your role") ? "forbidden" : response.status === 500 ? "internal" : "let in";
  },
  async route({ method, path }, { user, token }) {
    const init = { method, body: method === "GET" ? undefined : "{" };
    const response = await (path.startsWith("/api/console/") ? user : token).request(filled(path, "0"), init);
    await response.body?.cancel();
    return { 401: "unauthenticated", 403: "forbidden", 500: "internal" }[response.status] ?? "let in";
  },
  async action({ id }, { user }) {
    const answer = await user.act(id, null);
    if (!/"ok":(true|false)/.test(answer)) return answer;
    return /"code":"(unauthenticated|forbidden)"/.exec(answer)?.[1] ?? "let in";
  },
};

test("every page, action and route declares a permission, or is public for a reason", () => {
  const undeclared = allDoors().filter(({ permission }) => !permission);
  expect(undeclared.map(({ name }) => name).sort()).toEqual(Object.keys(PUBLIC).sort());
});

test("each refuses exactly the roles without its permission, and whoever is signed out", async () => {
  test.setTimeout(600_000);
  const { hub } = current;
  const admin = await hub.client("admin");
  await post(admin, "/partners", { name: "Quillon Paper", mailboxes: [{ code: "QUILLON" }] });
  const callers = [{ role: null, user: caller(hub), token: caller(hub) }];
  for (const role of ROLES) {
    const grant = { role, partner: role === "partner" ? "QUILLON" : undefined };
    callers.push({ role, ...(await addCallers(hub, admin, `${role}@example.com`, grant)) });
  }
  // The hub makes its certificate when it is first asked for it.
  expect((await fetch(`${hub.url}/as2/certificate`)).status).toBe(200);
  const events = async () => (await (await admin("/events")).json()).items.map(({ summary }) => summary);
  const before = await events();

  const doors = allDoors().filter(({ permission }) => permission);
  for (const kind of Object.keys(KNOCKS)) expect(doors.filter((door) => door.kind === kind).length).toBeGreaterThan(50);
  const wrong = [];
  await inParallel(doors, async (door) => {
    for (const who of callers) {
      const due = !who.role ? "unauthenticated" : can(who, door.permission) ? "let in" : "forbidden";
      if (due === "let in" && NEEDS_NO_INPUT.includes(door.name)) continue;
      const got = await KNOCKS[door.kind](door, who);
      if (got !== due) wrong.push(`${door.name} as ${who.role}: ${got}, not ${due}`);
    }
  });
  expect.soft(wrong).toEqual([]);
  expect(await events()).toEqual(before);
});
