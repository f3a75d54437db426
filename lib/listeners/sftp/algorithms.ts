import type ssh2 from "ssh2";
import { Fields } from "./packets";

const KEXINIT = 20;

export const ALGORITHMS = {
  kex: [
    "curve25519-sha256",
    "curve25519-sha256@libssh.org",
    "ecdh-sha2-nistp256",
    "ecdh-sha2-nistp384",
    "ecdh-sha2-nistp521",
    "diffie-hellman-group14-sha256",
    "diffie-hellman-group16-sha512",
  ],
  serverHostKey: ["ssh-ed25519", "ecdsa-sha2-nistp256", "rsa-sha2-512", "rsa-sha2-256", "ssh-rsa"],
  cipher: [
    "aes128-gcm@openssh.com",
    "aes256-gcm@openssh.com",
    "aes128-ctr",
    "aes192-ctr",
    "aes256-ctr",
    "chacha20-poly1305@openssh.com",
  ],
  hmac: [
    "hmac-sha2-256-etm@openssh.com",
    "hmac-sha2-512-etm@openssh.com",
    "hmac-sha2-256",
    "hmac-sha2-512",
    "hmac-sha1",
  ],
  compress: ["none"],
} satisfies ssh2.Algorithms;

/** The lists of a KEXINIT, in order. Those for the way back are nearly always the same, and are passed over. */
const LISTS = [
  ["key exchange", ALGORITHMS.kex],
  ["host key type", ALGORITHMS.serverHostKey],
  ["cipher", ALGORITHMS.cipher],
  undefined,
  ["MAC", ALGORITHMS.hmac],
  undefined,
  ["compression", ALGORITHMS.compress],
] as const;

/** From the first bytes that a client sent: for each kind of algorithm that the two do not share, what each has. */
export function explainMismatch(opening: Buffer): string[] {
  const fields = new Fields(opening.subarray(opening.indexOf("\n") + 1));
  try {
    fields.take(5);
    if (fields.byte() !== KEXINIT) return [];
    fields.take(16);
    return LISTS.flatMap((list) => {
      const offered = fields.text().split(",");
      if (!list || list[1].some((name) => offered.includes(name))) return [];
      return [
        `The client has no ${list[0]} that Postroom takes. It offered: ${offered.join(", ")}.`,
        `Update it, or turn on one of: ${list[1].join(", ")}.`,
      ];
    });
  } catch {
    return [];
  }
}
