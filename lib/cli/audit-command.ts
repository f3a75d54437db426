import fs from "node:fs/promises";
import { decodeText, detectEncoding } from "@/lib/formats";
import { getChainHead, keptHead } from "@/lib/platform/audit/head";
import { verifyChain } from "@/lib/platform/audit/verify-chain";
import { isRefusal, messageOf, Refusal } from "@/lib/platform/errors";
import { asOperator } from "./as-operator";

async function readKeptHead(given: string | undefined): Promise<string | undefined> {
  if (given === undefined || keptHead.safeParse(given).success) return given;
  const bytes = await fs.readFile(given).catch((error: unknown) => {
    throw new Refusal("invalid", `--head takes NUMBER:HASH, or a file that holds it (${messageOf(error)}).`);
  });
  // An empty file must not pass for no head at all.
  return decodeText(bytes, detectEncoding(bytes)) || " ";
}

/** Returns the exit status: 0 if the log is intact, 1 if it is not, 2 if it could not be checked. */
export async function runAuditVerify(options: { head?: string }): Promise<number> {
  let status = 2;
  try {
    const head = await readKeptHead(options.head);
    await asOperator(async (ctx) => {
      const { intact, summary } = await verifyChain(ctx, { head });
      status = intact ? 0 : 1;
      return summary;
    });
  } catch (error) {
    console.error(isRefusal(error) ? error.message : error);
  }
  return status;
}

export function runAuditHead(): Promise<void> {
  return asOperator(async (ctx) => (await getChainHead(ctx)).head);
}
