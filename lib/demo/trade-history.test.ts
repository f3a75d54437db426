import { expect, it } from "vitest";
import { testHub } from "@/lib/platform/testing/test-hub";
import { countLists, listOrders } from "@/lib/trade/orders/list-orders";
import { STAGES } from "@/lib/trade/words";
import { Script } from "./script";
import { planTradeHistory } from "./trade-history";

it("leaves an order in each state and in each list", async () => {
  const { admin, clock } = await testHub();
  const script = new Script(clock.now());
  planTradeHistory(script);
  for (const { at, run } of script.inOrder()) {
    clock.set(at);
    await run(admin);
  }
  clock.set(script.now);
  expect(new Set((await listOrders(admin, {})).items.map(({ stage }) => stage))).toEqual(new Set(Object.keys(STAGES)));
  expect(Object.values(await countLists(admin, {}))).not.toContain(0);
});
