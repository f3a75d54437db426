import { readDemoProgress } from "@/lib/demo/progress";
import { listLockouts } from "@/lib/listeners/guard/lockouts";
import { listAccess } from "@/lib/listeners/guard/mailbox-access";
import { readRules } from "@/lib/listeners/guard/rules";
import { FAILURES_TO_LOCK } from "@/lib/listeners/guard/schemas";
import { CERTIFICATE_KEY, factsOf, type StoredCertificate } from "@/lib/listeners/identity/certificate";
import { LISTENERS, MODES } from "@/lib/listeners/names";
import { listListeners } from "@/lib/listeners/operator/listeners";
import { expiryWords, type Finder, lapsed } from "@/lib/oversight/alerts/cause";
import { OWN_FINDERS } from "@/lib/oversight/alerts/finders";
import type { WatchOptions } from "@/lib/oversight/watch";
import type { Context } from "@/lib/platform/context";
import { readStored } from "@/lib/platform/settings/settings";
import { counted } from "@/lib/platform/words";

const findLockouts: Finder = async (ctx, { before }) =>
  (await listLockouts(ctx))
    .filter(({ lockedAt }) => lockedAt <= before)
    .map(({ mailbox, partner, lockedAt, address }) => ({
      key: mailbox,
      grewAt: lockedAt,
      title: `${mailbox} is locked`,
      detail: `${partner} cannot log in. There were ${FAILURES_TO_LOCK} wrong passwords in a row, the last from ${address}.`,
      path: "/connections",
      remedy: "See the lockout",
    }));

/** One alert for them all, since a port that faces the internet is tried by many. */
const findBlocks: Finder = async ({ db }, { before }) => {
  const where = { blockedAt: { lte: before } };
  const latest = await db.offender.findFirst({ where, orderBy: { blockedAt: "desc" } });
  if (!latest) return [];
  const title = `${counted(await db.offender.count({ where }), "address", "addresses")} blocked`;
  const detail = `The latest is ${latest.address}, after ${counted(latest.violations, "violation")}. ${latest.lastReason}`;
  return [{ key: "all", grewAt: latest.blockedAt!, title, detail, path: "/connections", remedy: "See the blocks" }];
};

const findExpiringPasswords: Finder = async (ctx, limit) => {
  const access = (await readRules(ctx)).passwordDays > 0 ? undefined : { passwordDays: { gt: 0 } };
  const mailboxes = await ctx.db.mailbox.findMany({
    where: { access, partner: { suspended: false } },
    select: { code: true, partnerId: true },
  });
  if (mailboxes.length === 0) return [];
  const partnerOf = new Map(mailboxes.map(({ code, partnerId }) => [code, partnerId]));
  return (await listAccess(ctx, [...partnerOf.keys()])).flatMap(({ mailbox, passwordExpiresAt: at }) => {
    if (!at || at > limit.until) return [];
    return {
      key: mailbox,
      grewAt: lapsed(at, limit),
      title: `The password of ${mailbox} ${expiryWords(at, limit)}`,
      detail: "An expired password logs nobody in. Ask the partner to change it, or give the mailbox a new one.",
      path: `/partners/${partnerOf.get(mailbox)}`,
      remedy: "Open the partner",
    };
  });
};

const findExpiringTls: Finder = async (ctx, limit) => {
  const stored = await readStored<Partial<StoredCertificate>>(ctx, CERTIFICATE_KEY, {});
  const facts = stored.chain && factsOf(stored as StoredCertificate);
  if (!facts || facts.expiresAt > limit.until) return [];
  return [
    {
      key: facts.fingerprint,
      grewAt: lapsed(facts.expiresAt, limit),
      title: `The FTPS certificate ${expiryWords(facts.expiresAt, limit)}`,
      detail: `Partners' software refuses an expired one. Upload or generate a successor to ${facts.subject}.`,
      path: "/settings/listeners",
      remedy: "See the certificate",
    },
  ];
};

async function closedListeners(ctx: Context): Promise<Map<string, string>> {
  const closed = (await listListeners(ctx)).filter(({ mode, ports }) => mode !== "open" || ports.length === 0);
  return new Map(
    closed.map(({ name, mode }) => {
      const why = mode === "open" ? "not running" : MODES[mode].words.toLowerCase();
      return [name, `The ${LISTENERS[name].label} listener was ${why}`];
    }),
  );
}

/** What oversight needs to know of the layers that it may not import. */
export const WATCH_OPTIONS: WatchOptions = {
  finders: {
    ...OWN_FINDERS,
    lockout: findLockouts,
    block: findBlocks,
    password: findExpiringPasswords,
    tlsCertificate: findExpiringTls,
  },
  closedListeners,
  mustWait: async (ctx) => (await readDemoProgress(ctx)).state === "loading",
};
