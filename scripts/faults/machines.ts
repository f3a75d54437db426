import type { Cluster } from "./cluster";
import { findAmiss } from "./records";
import { until } from "./until";
import type { Api } from "./ways/api";

/** A job is deleted when it is done, so a trigger notes each time that a schedule adds one. */
export async function noteFirings(cluster: Cluster): Promise<void> {
  await cluster.sql(`
    CREATE TABLE firing (task int, minute text);
    CREATE FUNCTION note_firing() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN INSERT INTO public.firing VALUES (NEW.task_id, NEW.payload -> '_cron' ->> 'ts'); RETURN NULL; END $$;
    CREATE TRIGGER note_firing AFTER INSERT OR UPDATE OF payload ON graphile_worker._private_jobs FOR EACH ROW
      WHEN (NEW.attempts = 0 AND NEW.payload -> '_cron' IS NOT NULL) EXECUTE FUNCTION note_firing()`);
}

/** Waits for the next full minute if none has passed. */
export async function checkSchedules(cluster: Cluster): Promise<string[]> {
  if (!(await until(async () => (await cluster.sql("SELECT FROM firing")).length))) return ["No schedule fired."];
  return findAmiss(cluster, {
    "Schedules fired twice": `SELECT identifier || ' ' || minute FROM firing
      JOIN graphile_worker._private_tasks task ON task.id = firing.task GROUP BY identifier, minute HAVING count(*) > 1`,
  });
}

/** Opens the stream that a browser would on each web process, and makes changes through only one process at a time. */
export async function checkLiveUpdates(cluster: Cluster, api: Api, change: () => Promise<void>): Promise<string[]> {
  const done = new AbortController();
  const options = { headers: { authorization: `Bearer ${api.token}` }, signal: done.signal };
  const heard = await Promise.all(
    cluster.having("web").map(async ({ hub }) => {
      const browser = { text: "" };
      const { body } = await fetch(`${hub.url}/api/console/live`, options);
      const sink = new WritableStream<Uint8Array>({ write: (piece) => void (browser.text += Buffer.from(piece)) });
      body!.pipeTo(sink).catch(() => undefined);
      return browser;
    }),
  );
  try {
    // The first notice may be only the one that a process gives as it begins to listen.
    for (let round = 0; round < 2; round++) {
      for (const browser of heard) browser.text = "";
      await change();
      if (!(await until(() => heard.every(({ text }) => text.includes("changed"))))) {
        return ["A change did not reach a browser on every web process."];
      }
    }
    return [];
  } finally {
    done.abort();
  }
}
