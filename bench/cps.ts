// Takes a spreadsheet of orders to confirmed through a running hub's API: desk, files and access operator.
import type { Page } from "@/lib/platform/paging";
import { RunningHub } from "@/scripts/running-hub";
import { percentile } from "./support/percentile";

const [SMALL, LARGE] = [1000, 9999];
const RUNS = 3;
const MOST_TIMES = 12;
const POLL_MS = 20;

/** Ofcom keeps a thousand numbers for drama in each of these ranges. */
const RANGES = [
  "01632960",
  "02079460",
  ...["113", "114", "115", "116", "117", "118", "121", "131", "141"].map((area) => `0${area}4960`),
];

const cli = (at: number): string => `${RANGES[Math.floor(at / 1000)]}${String(at % 1000).padStart(3, "0")}`;
const sheet = (header: string, first: number, count: number, row: (cli: string) => string): string =>
  [header, ...Array.from({ length: count }, (_, at) => row(cli(first + at)))].join("\r\n");

/** Each run has a hub of its own, warmed on other lines, so that both sizes start from the same state. */
async function measure(count: number): Promise<number> {
  const hub = await new RunningHub().start();
  try {
    const api = await hub.client("admin");
    const call = async <Answer>(route: string, body?: string): Promise<Answer> => {
      const response = await api(`/cps/${route}`, body === undefined ? undefined : { method: "POST", body });
      if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
      return response.json() as Promise<Answer>;
    };
    const any = async (stage: string): Promise<boolean> =>
      (await call<Page<unknown>>(`orders?limit=1&stage=${stage}`)).items.length > 0;

    async function confirm(first: number, orders: number): Promise<number> {
      const lines = sheet(
        "Telephone number,Postcode,Centrex,Operator ID,CPS option",
        first,
        orders,
        (line) => `${line},LS1 4ZZ,No,,`,
      );
      await call("imports/lines?gateway=SANDBOX-ACCESS&commit=yes", lines);
      const rows = sheet(
        "Order type,Telephone number,Postcode,CPS option",
        first,
        orders,
        (line) => `Setup,${line},LS1 4ZZ,D`,
      );
      const start = performance.now();
      const { good } = await call<{ good: number }>(
        "imports/orders?desk=SANDBOX-DESK&gateway=SANDBOX-ACCESS&commit=yes&send=yes",
        rows,
      );
      while ((await any("sent")) || (await any("handshaken")))
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      const seconds = (performance.now() - start) / 1000;
      if (good !== orders || (await any("rejected")) || !(await any("confirmed")))
        throw new Error("Not every order was confirmed");
      return seconds;
    }

    await call("sandbox", "");
    await confirm(LARGE + 1, SMALL);
    return await confirm(0, count);
  } finally {
    await hub.remove();
  }
}

const times = new Map([SMALL, LARGE].map((count) => [count, [] as number[]]));
for (let run = 0; run < RUNS; run++) for (const [count, taken] of times) taken.push(await measure(count));

const [small, large] = [...times].map(([count, taken]) => {
  const median = percentile(taken, 0.5);
  console.log(
    `${count} orders: ${median.toFixed(2)} s, the median of ${taken.map((each) => each.toFixed(2)).join(", ")}`,
  );
  return median;
});
console.log(
  `${LARGE} orders take ${(large! / small!).toFixed(1)} times as long as ${SMALL}. The aim is at most ${MOST_TIMES}.`,
);
