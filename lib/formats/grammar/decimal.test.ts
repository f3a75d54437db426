import { expect, it } from "vitest";
import { add, compare, divide, multiply, normalise, round, showMoney, subtract } from "./decimal";

it("is exact where floating point is not", () => {
  expect(add("0.1", "0.2")).toBe("0.3");
  expect(multiply("99999999999.9999", "1000001")).toBe("100000099999999899.9999");
  expect(subtract("0.05", "0.1")).toBe("-0.05");
  expect([compare("2", "10"), compare("1.50", "1.5")]).toEqual([-1, 0]);
});

it("rounds halves away from zero", () => {
  expect(["1.005", "-1.005", "1.00499", "-0.001"].map((value) => round(value, 2))).toEqual(["1.01", "-1.01", "1", "0"]);
  expect(divide("120.29", "15", 4)).toBe("8.0193");
});

it("has one spelling for each number, and refuses other text", () => {
  expect(["007.50", ".5", "-.5", "100", "5."].map(normalise)).toEqual(["7.5", "0.5", "-0.5", "100", "5"]);
  expect(() => normalise("1e3")).toThrow(/not a number/);
  expect([showMoney("-7.5", "GBP"), showMoney("3", "SEK")]).toEqual(["-£7.50", "3.00 SEK"]);
});
