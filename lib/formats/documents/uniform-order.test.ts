import { expect, it } from "vitest";
import { readUniformOrder } from "../uniform";
import { orderFromUniform } from "./index";
import { bytes } from "./testing/fixtures";

it("maps a Uniform order into the common model", () => {
  const text =
    "BEG*00*CB*731**20260302~DTM*001*20260330~N1*BT*FERN22*92*4~PO1*1*6*EA*18.50****UP*012345678905~CTT*1*6~";
  expect(orderFromUniform(readUniformOrder(bytes(text)).value!)).toEqual({
    kind: "order",
    purpose: "new",
    number: "731",
    date: "2026-03-02",
    latest: "2026-03-30",
    buyer: { code: "FERN22" },
    supplier: {},
    deliverTo: { code: "4" },
    instructions: ["Cancel back orders"],
    lines: [
      {
        number: "1",
        product: { gtin: "012345678905" },
        quantity: "6",
        unit: "EA",
        unitPrice: "18.5",
        backOrder: false,
      },
    ],
  });
});
