import { JourneyHub } from "./journey-hub";

/** Makes the empty installation that journeys start from. No test cuts the power, so none need wait for the disk. */
export default async function setup() {
  const hub = new JourneyHub();
  try {
    await hub.start();
    await hub.query("ALTER SYSTEM SET fsync = off");
    await hub.keep("empty");
  } finally {
    await hub.remove();
  }
}
