import { toSVG } from "bwip-js/node";
import { Secret, TOTP } from "otpauth";
import type { z } from "zod";
import { record } from "../../audit/record";
import type { Context } from "../../context";
import { takeTurn, transact } from "../../database/transact";
import { Refusal } from "../../errors";
import { seal } from "../../vault";
import type { twoStepProof } from "../schemas";
import { ownUser } from "../users";
import { makeRecoveryCodes } from "./codes";
import { proveBoth } from "./manage";

export interface Enrolment {
  /** The key, for typing into an app. */
  secret: string;
  /** Its QR code, as a `data:` URL. */
  picture: string;
}

/** Makes a key for an authenticator app. Nothing changes for the user until they confirm it. */
export async function beginTwoStep(ctx: Context): Promise<Enrolment> {
  const { id: userId, email, passwordHash } = await ownUser(ctx);
  if (!passwordHash) throw new Refusal("conflict", "You have no password here. Your sign-on provider checks you.");
  const app = new TOTP({ issuer: "Postroom", label: email, secret: new Secret({ size: 20 }) });
  await transact(ctx, async (work) => {
    await takeTurn(work, "users");
    await work.db.authenticator.deleteMany({ where: { userId, confirmed: false } });
    const data = { userId, secret: seal(ctx, app.secret.base32) };
    const { count } = await work.db.authenticator.createMany({ data, skipDuplicates: true });
    if (count === 0) throw new Refusal("conflict", "Two-step sign-in is already on.");
  });
  const svg = toSVG({ bcid: "qrcode", text: app.toString(), backgroundcolor: "FFFFFF", padding: 8 });
  return { secret: app.secret.base32, picture: `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}` };
}

/** Returns the recovery codes. Every session but `ownSession` ends, because it was begun with a password alone. */
export async function confirmTwoStep(
  ctx: Context,
  input: z.input<typeof twoStepProof>,
  ownSession?: string,
): Promise<{ codes: string[] }> {
  const { userId, secret } = await proveBoth(ctx, input, { confirmed: false });
  const { codes, recoveryHashes } = makeRecoveryCodes();
  await transact(ctx, async (work) => {
    await takeTurn(work, "users");
    const where = { userId, secret, confirmed: false };
    const { count } = await work.db.authenticator.updateMany({ where, data: { confirmed: true, recoveryHashes } });
    if (count === 0) throw new Refusal("conflict", "The setup was begun again in another window. Finish it there.");
    await work.db.session.deleteMany({ where: { userId, id: { not: ownSession } } });
    await record(work, { action: "user.two-step-on", subject: `user:${userId}`, summary: "Set up two-step sign-in" });
  });
  return { codes };
}
