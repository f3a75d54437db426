import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import type { KeyPair } from "@/lib/formats/as2/cms/identify";
import { asSystem, type Hub } from "@/lib/platform/context";
import type { As2Certificate } from "@/lib/platform/generated/client";
import { seal, unseal } from "@/lib/platform/vault";
import { changePartners } from "../change-partner";
import { makeCertificate } from "./make-certificate";
import { currentOf, isLive } from "./standing";
import { readStation } from "./station";
import { storeCertificate } from "./store-certificate";

export function sealKey(hub: Hub, key: KeyObject): string {
  return seal(hub, key.export({ type: "pkcs8", format: "pem" }).toString());
}

/** The key is unsealed when it is first used, so one that cannot be read costs only the messages that need it. */
export function pairOf(hub: Hub, { pem, sealedKey }: As2Certificate): KeyPair {
  let key: KeyObject | undefined;
  return {
    certificate: new X509Certificate(pem),
    get key() {
      return (key ??= createPrivateKey(unseal(hub, sealedKey!)));
    },
  };
}

/** The hub's certificates that are not retired. The first is made when it is first needed, so there is always one. */
export async function ownCertificates(hub: Hub): Promise<As2Certificate[]> {
  const where = { mailboxId: null, retiredAt: null };
  const rows = await hub.db.as2Certificate.findMany({ where, orderBy: { id: "asc" } });
  if (rows.length > 0) return rows;
  const name = (await readStation(hub)).id.slice(0, 64);
  const { certificate, key } = await makeCertificate({ name, years: 3, bits: 2048 }, hub.clock.now());
  await changePartners(asSystem(hub), async (work) => {
    if ((await work.db.as2Certificate.count({ where })) > 0) return;
    await storeCertificate(work, null, certificate, { useFrom: work.now, sealedKey: sealKey(hub, key) });
  });
  return ownCertificates(hub);
}

/** The one that a partner is tied to, or else the current one. With all expired, the partner decides what to do. */
export function signerAmong(own: As2Certificate[], now: Date, signWithId?: number | null): As2Certificate {
  return own.find((row) => row.id === signWithId && isLive(row, now)) ?? currentOf(own, now) ?? own.at(-1)!;
}
