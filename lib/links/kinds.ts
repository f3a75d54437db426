export interface KindFacts {
  label: string;
  /** Its sites have folders, and so a naming convention, and can pull. */
  folders: boolean;
  /** The usual port of a kind whose sites are servers. */
  port?: number;
  /** The listener of Postroom's own that speaks it. */
  listener?: string;
  /** What the server proves itself with. */
  identity?: string;
}

/** Each has a carrier in `carriers.ts`. */
export const KINDS = {
  sftp: { label: "SFTP", folders: true, port: 22, listener: "sftp", identity: "host key" },
  ftps: { label: "FTPS, explicit TLS", folders: true, port: 21, listener: "ftp", identity: "certificate" },
  "ftps-implicit": { label: "FTPS, implicit TLS", folders: true, port: 990, listener: "ftps", identity: "certificate" },
  ftp: { label: "FTP", folders: true, port: 21, listener: "ftp" },
  as2: { label: "AS2 over HTTP", folders: false, port: 80, listener: "as2" },
  "as2-https": { label: "AS2 over HTTPS", folders: false, port: 443, identity: "certificate" },
  folder: { label: "Local folder", folders: true },
} satisfies Record<string, KindFacts>;

export type Kind = keyof typeof KINDS;

export const factsOf = (kind: Kind): KindFacts => KINDS[kind];
