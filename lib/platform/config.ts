import path from "node:path";
import { z } from "zod";
import { fieldErrors, Refusal } from "./errors";
import { optional, wholeNumber } from "./fields";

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
  PORT: optional(wholeNumber(0, 65_535)),
  POSTROOM_PUBLIC_URL: optional(z.url({ protocol: /^https?$/, error: "Give a URL such as https://edi.example.com." })),
  POSTROOM_TRUST_PROXY: optional(z.stringbool("Give true or false.")),
  POSTROOM_LOG_LEVEL: optional(z.enum(["debug", "info", "warn", "error"], "Give debug, info, warn or error.")),
});

export interface Config {
  databaseUrl?: string;
  dataDir: string;
  host: string;
  port: number;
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
  return {
    databaseUrl: env.DATABASE_URL,
    dataDir: path.resolve(env.POSTROOM_DATA_DIR ?? ".postroom"),
    host: env.POSTROOM_HOST ?? "127.0.0.1",
    port: env.PORT ?? 3000,
    publicUrl: env.POSTROOM_PUBLIC_URL && new URL(env.POSTROOM_PUBLIC_URL).origin,
    trustProxy: env.POSTROOM_TRUST_PROXY ?? false,
    logLevel: env.POSTROOM_LOG_LEVEL ?? "warn",
  };
}
