import { envelopesOf, FileScanner } from "@/lib/formats";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { Refusal } from "@/lib/platform/errors";
import { loadDirectory } from "./directory";
import { type Identity, identityKey } from "./schemas";

const SAMPLE_BYTES = 1024 * 1024;
const PARTIES_SHOWN = 20;

export interface SampleParty extends Identity {
  side: "sender" | "receiver";
  name: string;
  /** The mailbox that already has this identity. */
  knownAs?: string;
}

/** The parties that the first MiB of a sample names. The sample is neither stored nor sent. */
export async function readSample(
  ctx: Context,
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<SampleParty[]> {
  authorise(ctx, "partners.manage");
  const scanner = new FileScanner();
  let size = 0;
  for await (const piece of bytes) {
    scanner.push(piece);
    if ((size += piece.length) >= SAMPLE_BYTES) break;
  }
  if (size === 0) throw new Refusal("empty_file", "That file is empty.");
  const interchanges = envelopesOf(scanner.end());
  if (interchanges.length === 0) {
    throw new Refusal("invalid", "That file has no TRADACOMS, EDIFACT or X12 envelope to take identities from.");
  }

  const parties = new Map<string, SampleParty>();
  for (const { test, ...interchange } of interchanges) {
    for (const side of ["sender", "receiver"] as const) {
      const { id, qualifier, name } = interchange[side];
      const party = { value: id, qualifier, use: test ? "test" : "live", side, name } as const;
      if (id && parties.size < PARTIES_SHOWN && !parties.has(identityKey(party)))
        parties.set(identityKey(party), party);
    }
  }
  if (parties.size === 0) throw new Refusal("invalid", "That file's envelope gives no ID for its sender or receiver.");
  const directory = await loadDirectory(
    ctx.db,
    [...parties.values()].map(({ value }) => value),
  );
  return [...parties.values()].map((party) => {
    const [known] = directory.resolve({ id: party.value, qualifier: party.qualifier }, party.use === "test");
    return { ...party, knownAs: known?.mailbox.code };
  });
}
