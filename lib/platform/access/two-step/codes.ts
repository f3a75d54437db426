import { Secret, TOTP } from "otpauth";
import type { Hub } from "../../context";
import type { Authenticator } from "../../generated/client";
import { unseal } from "../../vault";
import { codeAllowances, refundTry, spendTry } from "../rate-limit";
import { hashSecret } from "../secrets";

const RECOVERY_CODES = 10;

export const WRONG_CODE =
  "That code is wrong or has been used. Wait for your app's next one, and check your phone's clock.";

/** Apps show a code with a space in it, and a recovery code is typed from paper, where O looks like 0 and I like 1. */
function plain(code: string): string {
  const typed = code.normalize("NFKC").replace(/[\s\p{Pd}]/gu, "");
  return /^\d{6}$/.test(typed) ? typed : typed.toUpperCase().replaceAll("0", "O").replaceAll("1", "I");
}

/** Each is 80 random bits, which is enough for a fast hash. */
export function makeRecoveryCodes(): { codes: string[]; recoveryHashes: string[] } {
  const make = (): string => new Secret({ size: 10 }).base32.match(/.{4}/g)!.join("-");
  const codes = Array.from({ length: RECOVERY_CODES }, make);
  return { codes, recoveryHashes: codes.map((code) => hashSecret(plain(code))) };
}

async function spendAppCode(hub: Hub, { userId, secret }: Authenticator, token: string): Promise<boolean> {
  const app = new TOTP({ secret: unseal(hub, secret) });
  const timestamp = hub.clock.now().getTime();
  const drift = app.validate({ token, timestamp, window: 1 });
  if (drift === null) return false;
  const lastStep = app.counter({ timestamp }) + drift;
  const where = { userId, secret, lastStep: { lt: lastStep } };
  return (await hub.db.authenticator.updateMany({ where, data: { lastStep } })).count > 0;
}

async function spendRecoveryCode(hub: Hub, { userId }: Authenticator, code: string): Promise<boolean> {
  const hash = hashSecret(code);
  const count = await hub.db.$executeRaw`
    UPDATE authenticator SET recovery_hashes = array_remove(recovery_hashes, ${hash})
    WHERE user_id = ${userId} AND ${hash} = ANY(recovery_hashes)`;
  return count > 0;
}

/** Uses a code up, and says which kind it was. Undefined if it is wrong or has been used. */
export async function spendCode(hub: Hub, authenticator: Authenticator, typed: string): Promise<string | undefined> {
  const allowances = codeAllowances(authenticator.userId);
  await spendTry(hub, allowances);
  const code = plain(typed);
  const fromApp = /^\d{6}$/.test(code);
  if (!(await (fromApp ? spendAppCode : spendRecoveryCode)(hub, authenticator, code))) return undefined;
  await refundTry(hub, allowances);
  return fromApp ? "an app's code" : "a recovery code";
}
