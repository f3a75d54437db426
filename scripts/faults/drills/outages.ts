import { messageOf } from "@/lib/platform/errors";
import type { Sending } from "../ledger";
import { until } from "../until";
import { callersOf, checkWorking, expectTold, RECEIVER, type Scene } from "./drill";

/** More than the pages that PostgreSQL has to spare. */
const SIZE = 1_200_000;
const FULL = /The database's disk is full, so nothing was saved/;
const AWAY = /Postroom cannot reach its database just now/;

/** Has every caller send a file, which must be refused. `strike` falls once all of them have logged in. */
async function refuseAll(
  { network, ledger, dice }: Scene,
  refused: Sending[],
  [when, wanted]: [string, RegExp],
  strike?: () => unknown,
): Promise<string[]> {
  const callers = callersOf(network);
  const waiting = new Set(callers);
  let lastIsIn = (): void => undefined;
  const struck = new Promise<void>((resolve) => (lastIsIn = resolve)).then(strike);
  const findings = callers.map((way) => {
    const { sending, bytes } = ledger.issue(way.mailbox, RECEIVER, dice.bytes(SIZE));
    refused.push(sending);
    const beforeUpload = async (): Promise<void> => {
      if (waiting.delete(way) && waiting.size === 0) lastIsIn();
      await struck;
    };
    const attempt = way.send({ to: RECEIVER, name: `${sending.serial}.bin`, bytes, beforeUpload });
    // One who could not log in must not keep the others waiting.
    return expectTold(`${way.mailbox}, ${when}`, attempt.finally(beforeUpload), wanted);
  });
  return (await Promise.all(findings)).flat();
}

const NEXT_SEGMENT = "SELECT pg_switch_wal(), pg_logical_emit_message(true, 'drill', '', true)";

/** Fills the embedded database's disk: first with room left in its log, and then with none, which it does not survive. */
export async function* outages(scene: Scene): AsyncGenerator<string> {
  const { cluster, hub, ledger } = scene;
  const disk = cluster.disk!;
  const refused: Sending[] = [];

  await cluster.sql(NEXT_SEGMENT);
  yield* await refuseAll(scene, refused, ["as the disk fills", FULL], () => disk.fill());
  disk.makeRoom();
  yield* await checkWorking(scene, "a full disk");

  yield* await refuseAll(scene, refused, ["as PostgreSQL panics", AWAY], async () => {
    disk.fill();
    // A segment or two may have been made ahead.
    const goOn = (): Promise<unknown> => cluster.sql(NEXT_SEGMENT).then(goOn);
    console.log(`PostgreSQL: ${await goOn().catch(messageOf)}`);
  });
  yield* await refuseAll(scene, refused, ["while it cannot start", AWAY]);
  const health = fetch(`${hub.url}/api/health`).then(({ status }) => String(status));
  yield* await expectTold("The health check", health, /^503$/);
  const logged = until(() => hub.output.includes("did not start (its disk is full)"));
  if (!(await logged)) yield "The log does not say why the database is down.";
  disk.makeRoom();
  yield* await checkWorking(scene, "a lost database");

  for (const { serial, from } of refused) {
    if (ledger.arrivals.some((got) => got.serial === serial))
      yield `File ${serial} from ${from} was refused, yet came.`;
  }
}
