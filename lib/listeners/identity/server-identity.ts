import type { z } from "zod";
import type { Download } from "@/lib/mail/files/download";
import { inSlices } from "@/lib/mail/store/read-content";
import { authorise } from "@/lib/platform/access/roles";
import { record } from "@/lib/platform/audit/record";
import type { Context } from "@/lib/platform/context";
import { transact } from "@/lib/platform/database/transact";
import { parseInput } from "@/lib/platform/errors";
import { writeStored } from "@/lib/platform/settings/settings";
import { seal } from "@/lib/platform/vault";
import {
  CERTIFICATE_KEY,
  type CertificateFacts,
  currentCertificate,
  factsOf,
  generateCertificate,
  type StoredCertificate,
} from "./certificate";
import { type HostKey, publicHostKeys } from "./host-keys";
import { readUpload } from "./read-upload";
import { certificateUpload } from "./schemas";

/** How a partner's software knows that it has reached this installation. */
export interface Identity {
  certificate: CertificateFacts & { expired: boolean };
  hostKeys: HostKey[];
}

export async function getIdentity(ctx: Context): Promise<Identity> {
  authorise(ctx, "connections.read");
  const [stored, hostKeys] = await Promise.all([currentCertificate(ctx), publicHostKeys(ctx)]);
  const facts = factsOf(stored);
  return { certificate: { ...facts, expired: facts.expiresAt <= ctx.clock.now() }, hostKeys };
}

export async function downloadCertificate(ctx: Context): Promise<Download> {
  authorise(ctx, "connections.read");
  const pem = Buffer.from((await currentCertificate(ctx)).chain);
  return { filename: "postroom-ftps.pem", size: pem.length, bytes: inSlices([pem]) };
}

async function replace(ctx: Context, certificate: StoredCertificate, summary: string): Promise<CertificateFacts> {
  const after = factsOf(certificate);
  await transact(ctx, async (work) => {
    await writeStored(work, CERTIFICATE_KEY, certificate);
    await record(work, { action: "settings.certificate-changed", subject: "settings", summary, after });
  });
  return after;
}

export async function uploadCertificate(
  ctx: Context,
  input: z.input<typeof certificateUpload>,
): Promise<CertificateFacts> {
  authorise(ctx, "connections.manage");
  const { chain, key } = readUpload(parseInput(certificateUpload, input), ctx.clock.now());
  return replace(ctx, { origin: "uploaded", chain, sealedKey: seal(ctx, key) }, "Uploaded a certificate for FTPS");
}

/** For when the public host name has changed, or an uploaded certificate is no longer wanted. */
export async function renewCertificate(ctx: Context): Promise<CertificateFacts> {
  authorise(ctx, "connections.manage");
  return replace(ctx, await generateCertificate(ctx), "Generated a new certificate for FTPS");
}
