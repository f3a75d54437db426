import { spawn } from "node:child_process";
import { fillTemplate } from "@/lib/mail/conventions/template";
import { codeOf } from "@/lib/platform/errors";
import { Fault } from "./faults";
import { readServerConfig, type ServerConfig } from "./server-config";
import type { Run } from "./transfers/run";

const MAX_OUTPUT = 64 * 1024;

/** A partner chooses its files' names, and must not be able to make one pass for an option. */
export function fillArguments(templates: string[], values: Record<string, string>): string[] {
  return templates.map((template) => {
    const filled = fillTemplate(template, values);
    return filled.startsWith("-") && !template.startsWith("-") ? `./${filled}` : filled;
  });
}

/** Resolves to why it failed, if it did. It gets none of Postroom's settings, among which are secrets. */
function execute(run: Run, { run: [program, ...given], timeoutSeconds }: ServerConfig["commands"][string]) {
  const { link, transfer, log, signal } = run;
  const values = {
    link: link.name,
    mailbox: link.mailbox.code,
    direction: transfer.direction,
    transfer: String(transfer.id),
    entry: String(transfer.entryNumber ?? ""),
    file: String(transfer.fileId ?? ""),
    name: run.progress.name,
    size: String(run.progress.size ?? ""),
  };
  const env = { PATH: process.env.PATH, LANG: "C.UTF-8" } as unknown as NodeJS.ProcessEnv;
  const child = spawn(program, fillArguments(given, values), {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let room = MAX_OUTPUT;
  for (const output of [child.stdout, child.stderr]) {
    output.setEncoding("utf8").on("data", (text: string) => {
      if (room > 0) log.heard(text.slice(0, room));
      room -= text.length;
    });
  }
  const limit = AbortSignal.timeout(timeoutSeconds * 1000);
  const ending = AbortSignal.any([signal, limit]);
  return new Promise<string | undefined>((resolve) => {
    const finish = (why?: string): void => {
      ending.onabort = null;
      resolve(why);
    };
    ending.onabort = () => {
      // The whole group, so that nothing which it started goes on.
      try {
        process.kill(-child.pid!, "SIGKILL");
      } catch {
        child.kill("SIGKILL");
      }
      finish(limit.aborted ? `took more than ${timeoutSeconds} seconds` : "was stopped");
    };
    child.on("error", (error) => finish(`could not be started (${codeOf(error)})`));
    child.on("close", (status, killer) =>
      finish(status === 0 ? undefined : `ended with ${killer ?? `status ${status}`}`),
    );
  });
}

/** Runs the link's commands in turn, never through a shell. The first that fails ends the list. */
export async function runCommands(run: Run, when: "before" | "after"): Promise<void> {
  for (const name of run.link.options[when]) {
    await run.log.step(`Command ${name}`, async () => {
      const { commands } = await readServerConfig(run.ctx);
      if (!Object.hasOwn(commands, name)) {
        throw new Fault("lasting", `The server's configuration file no longer lists the command ${name}.`);
      }
      run.signal.throwIfAborted();
      run.log.note(`Running ${name}`);
      const why = await execute(run, commands[name]!);
      if (why) throw new Fault("passing", `The command ${name} ${why}.`);
    });
  }
}
