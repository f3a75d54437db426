import { X509Certificate } from "node:crypto";
import net from "node:net";
import tls from "node:tls";
import type { Hub } from "@/lib/platform/context";
import { selfSign } from "@/lib/platform/self-sign";
import { seal, unseal } from "@/lib/platform/vault";
import { readRules } from "../guard/rules";
import { kept } from "./kept";

export const CERTIFICATE_KEY = "tls-certificate";

export interface StoredCertificate {
  origin: "generated" | "uploaded";
  /** PEM, the server's own first. */
  chain: string;
  sealedKey: string;
}

export interface CertificateFacts {
  origin: StoredCertificate["origin"];
  subject: string;
  issuer: string;
  /** The hosts that it is valid for. */
  names: string[];
  expiresAt: Date;
  /** SHA-256, in pairs of hex digits. */
  fingerprint: string;
}

export async function generateCertificate(hub: Hub): Promise<StoredCertificate> {
  const { publicHost } = await readRules(hub);
  const hosts = [...new Set([publicHost || "localhost", "localhost", "127.0.0.1", "::1"])];
  const names = hosts.map((value) => ({ type: net.isIP(value) ? "ip" : "dns", value }) as const);
  const { certificate, key } = await selfSign(
    {
      name: [{ CN: [hosts[0]!.slice(0, 64)] }, { O: ["Postroom"] }],
      bits: 2048,
      years: 10,
      extensions: (x509) => [
        new x509.SubjectAlternativeNameExtension(names),
        new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
      ],
    },
    hub.clock.now(),
  );
  const sealedKey = seal(hub, key.export({ type: "pkcs8", format: "pem" }).toString());
  return { origin: "generated", chain: certificate.toString(), sealedKey };
}

export function currentCertificate(hub: Hub): Promise<StoredCertificate> {
  return kept(hub, CERTIFICATE_KEY, () => generateCertificate(hub));
}

export function factsOf({ origin, chain }: StoredCertificate): CertificateFacts {
  const { subject = "", issuer = "", subjectAltName, validTo, fingerprint256 } = new X509Certificate(chain);
  return {
    origin,
    subject: subject.replaceAll("\n", ", "),
    issuer: issuer.replaceAll("\n", ", "),
    names: subjectAltName?.split(", ").map((name) => name.replace(/^[\w ]+:/, "")) ?? [],
    expiresAt: new Date(validTo),
    fingerprint: fingerprint256,
  };
}

/** Read for each caller, so a new certificate needs no restart. Sharing it with its data sockets lets them resume. */
export async function secureContext(hub: Hub): Promise<tls.SecureContext> {
  const { chain, sealedKey } = await currentCertificate(hub);
  return tls.createSecureContext({ cert: chain, key: unseal(hub, sealedKey), sessionIdContext: "postroom" });
}
