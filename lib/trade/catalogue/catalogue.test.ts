import { expect, it } from "vitest";
import { readOrderLines } from "../answer/read-order-lines";
import { readProduct } from "../sheets";
import { BOWL, expectSound, JUG, MUG, tradeRig } from "../testing/rig";
import { publishPrices } from "./publish-prices";
import { searchCatalogue } from "./search-catalogue";

const PAIR = { buyer: "SHOP", supplier: "MILL" };

it("keeps a catalogue from published sheets and from files in any order, and fills order lines from it", async () => {
  const { desk, post, follow } = await tradeRig();
  const listed = async (filter = {}) =>
    (await searchCatalogue(desk, filter)).items.map(({ product, price }) => [product, price?.price]);
  const sheet = `Spring list\n\nEAN;Title;Author;RRP;Valid from\n${MUG};"The Mug's Tale";Åberg;4,20;\n${MUG};;;4,50;25/03/2026\n${BOWL};Bowls;;1.206,00;\n`;
  const publish = (content, more) => publishPrices(desk, { ...PAIR, content, replacement: true, ...more });
  await expect(publish(sheet.replace(BOWL, "9.5216E+12"))).rejects.toThrow(/Row 6, column A \(EAN\).*shortened/);
  await publish(Buffer.from(sheet, "latin1"), { preview: true });
  expect(await listed()).toEqual([]);
  expectSound(await publish(Buffer.from(sheet, "latin1")), "bic");
  expect(await listed()).toEqual([
    [MUG, "4.2"],
    [BOWL, "1206"],
  ]);
  expect(await listed({ q: "mugs aber", on: "2026-03-25" })).toEqual([[MUG, "4.5"]]);
  expect([await listed({ q: "952-1601-00002" }), await listed({ q: "owls" })]).toEqual([[[BOWL, "1206"]], []]);

  const { lines, findings } = await readOrderLines(desk, {
    ...PAIR,
    content: `${MUG}\t1,200\nX-1\t3\t0.1250\n${JUG}\tsome`,
  });
  expect(lines).toMatchObject([
    { quantity: "1200", description: "The Mug's Tale", retailPrice: "4.20" },
    { product: "X-1", unitPrice: "0.125" },
  ]);
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("With no header"),
    expect.stringMatching(/^Row 3.*"some" is not a whole number/),
  ]);

  const list = (replacement, ...given) => ({
    ...{ kind: "price-list", number: "", replacement, buyer: { code: "S" }, supplier: { code: "M" } },
    lines: given.map(([gtin, price, more]) => ({
      product: { gtin },
      change: "amend",
      from: "2026-03-01",
      prices: price ? [{ price }] : [],
      ...more,
    })),
  });
  const send = (document, generation, more) =>
    post(document, { generation, control: String(10 + generation), wait: true, ...more });
  const stale = await send(list(false, [BOWL, "7"]), 2);
  const whole = await send(list(true, [MUG, "5"], [JUG, "9"]), 3);
  const change = await send(list(false, [MUG, "6"], [JUG, undefined, { availability: "NP" }]), 4);
  const again = await send(list(true, [MUG, "5"], [JUG, "9"]), 3, {
    version: 2,
    control: "15",
    date: new Date("2026-03-03"),
  });
  for (const receipt of [change, whole, stale, again]) await follow(receipt);
  expect((await listed()).sort()).toEqual([
    [MUG, "6"],
    [JUG, "9"],
  ]);
  await follow(await send(list(false, [JUG, undefined, { change: "delete" }]), 6));
  expect(await listed()).toEqual([[MUG, "6"]]);
});

it("reads a product code however a spreadsheet has shown it, and takes no total for one", () => {
  for (const typed of ["9,521,601,000,011", "9.521.601.000.011", "952-1601-00001-1", `${MUG}.00`]) {
    expect(readProduct(typed)).toEqual({ ok: true, value: MUG });
  }
  expect(["4711.001", "Total", "---"].map((typed) => readProduct(typed).value)).toEqual([
    "4711.001",
    undefined,
    undefined,
  ]);
});
