import fs from "node:fs";

/** The parent's own parent, where the system tells. */
function grandparent(): string | undefined {
  try {
    return /^PPid:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${process.ppid}/status`, "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

/** Aborts at the first signal to stop, or when the `npm start` that ran this process has gone. */
export function watchForStop(): AbortSignal {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop.abort());
  if (!process.env.npm_lifecycle_script?.includes("scripts/run.js")) return stop.signal;

  // npm runs a script through a shell, and a shell such as dash stays in between and passes no signal on.
  const throughShell =
    grandparent() !== undefined && /^(da|ba)?sh\n$/.test(fs.readFileSync(`/proc/${process.ppid}/comm`, "utf8"));
  const lineage = (): string => `${process.ppid} ${throughShell ? grandparent() : ""}`;
  const atStart = lineage();
  setInterval(() => lineage() === atStart || stop.abort(), 200).unref();
  return stop.signal;
}
