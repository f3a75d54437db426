import fs from "node:fs/promises";
import path from "node:path";
import { z } from "zod";
import type { Hub } from "@/lib/platform/context";
import { codeOf, messageOf, parseInput, Refusal } from "@/lib/platform/errors";
import { wholeNumber } from "@/lib/platform/fields";

const wholePath = z.string().refine((given) => path.isAbsolute(given), "Give a whole path, from /.");

const serverConfig = z.object({
  /** A local folder must be one of these, or below one. */
  folderRoots: z.array(wholePath, "Give a list of folders.").default([]),
  commands: z
    .record(
      z.string(),
      z.strictObject({
        run: z.tuple([wholePath], z.string(), "Give a list: the program, then each argument."),
        timeoutSeconds: wholeNumber(1, 3600).default(60),
      }),
    )
    .default({}),
});

export type ServerConfig = z.output<typeof serverConfig>;

/** What only the server's operator may decide. It is read at each use, so a change needs no restart. */
export async function readServerConfig({ config }: Pick<Hub, "config">): Promise<ServerConfig> {
  try {
    const text = await fs.readFile(config.configFile).then(
      (bytes) => new TextDecoder().decode(bytes),
      (error: unknown) => (codeOf(error) === "ENOENT" ? "" : Promise.reject(error)),
    );
    return parseInput(serverConfig, JSON.parse(text.trim() || "{}"));
  } catch (error) {
    // The parser's message quotes the file, whose arguments may be secret.
    const why = error instanceof SyntaxError ? "It is not JSON in UTF-8." : messageOf(error);
    throw new Refusal("unavailable", `The server's configuration file ${config.configFile} cannot be used. ${why}`);
  }
}

export function isWithin(root: string, folder: string): boolean {
  return path.relative(root, folder).split(path.sep)[0] !== "..";
}
