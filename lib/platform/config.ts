import path from "node:path";
import { z } from "zod";
import { fieldErrors, Refusal } from "./errors";
import { optional, wholeNumber } from "./fields";

const port = optional(wholeNumber(0, 65_535));

const environment = z.object({
  DATABASE_URL: optional(
    z
      .string()
      .refine(
        (url) => /^postgres(ql)?:\/\//.test(url) && URL.canParse(url.replace("@/", "@localhost/")),
        "Give a URL such as postgresql://user:password@host:5432/postroom.",
      ),
  ),
  POSTROOM_DATA_DIR: optional(z.string()),
  POSTROOM_HOST: optional(z.string()),
  PORT: port,
  POSTROOM_FTP_PORT: port,
  POSTROOM_FTPS_PORT: port,
  POSTROOM_SFTP_PORT: port,
  POSTROOM_TERMINAL_PORT: port,
  POSTROOM_CONFIG: optional(z.string()),
  POSTROOM_PUBLIC_URL: optional(z.url({ protocol: /^https?$/, error: "Give a URL such as https://edi.example.com." })),
  POSTROOM_TRUST_PROXY: optional(z.stringbool("Give true or false.")),
  POSTROOM_LOG_LEVEL: optional(z.enum(["debug", "info", "warn", "error"], "Give debug, info, warn or error.")),
});

export interface Config {
  databaseUrl?: string;
  dataDir: string;
  host: string;
  port: number;
  /** Only those that were set. */
  listenerPorts: Partial<Record<"ftp" | "ftps" | "sftp" | "terminal", number>>;
  /** What only the server's operator may decide, such as the commands that a link can run. It need not exist. */
  configFile: string;
  /** The origin that people open, where it differs from the listener's. */
  publicUrl?: string;
  trustProxy: boolean;
  logLevel: string;
}

export function readConfig(variables: Record<string, string | undefined>): Config {
  const result = environment.safeParse(variables);
  if (!result.success) {
    const [name, message] = Object.entries(fieldErrors(result.error))[0]!;
    throw new Refusal("invalid", `The setting ${name} cannot be used. ${message}`);
  }
  const env = result.data;
  const dataDir = path.resolve(env.POSTROOM_DATA_DIR ?? ".postroom");
  return {
    databaseUrl: env.DATABASE_URL,
    dataDir,
    host: env.POSTROOM_HOST ?? "127.0.0.1",
    port: env.PORT ?? 3000,
    listenerPorts: {
      ftp: env.POSTROOM_FTP_PORT,
      ftps: env.POSTROOM_FTPS_PORT,
      sftp: env.POSTROOM_SFTP_PORT,
      terminal: env.POSTROOM_TERMINAL_PORT,
    },
    configFile: path.resolve(env.POSTROOM_CONFIG ?? path.join(dataDir, "postroom.json")),
    publicUrl: env.POSTROOM_PUBLIC_URL && new URL(env.POSTROOM_PUBLIC_URL).origin,
    trustProxy: env.POSTROOM_TRUST_PROXY ?? false,
    logLevel: env.POSTROOM_LOG_LEVEL ?? "warn",
  };
}
