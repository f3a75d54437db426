import ssh2 from "ssh2";
import type { Hub } from "@/lib/platform/context";
import { fingerprintOf } from "@/lib/platform/fingerprint";
import { seal, unseal } from "@/lib/platform/vault";
import { kept } from "./kept";

/** Clients that know no Ed25519 fall back on the others. */
const KINDS = [
  ["ed25519", undefined],
  ["ecdsa", 256],
  ["rsa", 2048],
] as const;

export interface HostKey {
  type: string;
  fingerprint: string;
  /** As `known_hosts` has it, after the host's name. */
  publicKey: string;
}

type Stored = HostKey & { sealed: string };

async function generate(hub: Hub, kind: (typeof KINDS)[number]): Promise<Stored> {
  const text = await new Promise<string>((resolve, reject) =>
    ssh2.utils.generateKeyPair(kind[0] as "rsa", { bits: kind[1]! }, (error, pair) =>
      error ? reject(error) : resolve(pair.private),
    ),
  );
  const key = ssh2.utils.parseKey(text);
  // About one Ed25519 key in 250 is written in a form that ssh2 cannot read back.
  if (key instanceof Error) return generate(hub, kind);
  const wire = key.getPublicSSH();
  const publicKey = `${key.type} ${wire.toString("base64")}`;
  return { type: key.type, fingerprint: fingerprintOf(wire), publicKey, sealed: seal(hub, text) };
}

function stored(hub: Hub): Promise<Stored[]> {
  return kept(hub, "ssh-host-keys", () => Promise.all(KINDS.map((kind) => generate(hub, kind))));
}

export async function publicHostKeys(hub: Hub): Promise<HostKey[]> {
  return (await stored(hub)).map(({ sealed, ...key }) => key);
}

export async function privateHostKeys(hub: Hub): Promise<string[]> {
  return (await stored(hub)).map(({ sealed }) => unseal(hub, sealed));
}
