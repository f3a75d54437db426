import { expect, it } from "vitest";
import { ADDRESS_HEADER } from "@/lib/platform/web-runtime";
import { identifyCaller } from "./http-server";

const forged = () => ({
  [ADDRESS_HEADER]: "127.6.6.6",
  "x-forwarded-for": "127.6.6.6, 127.0.0.9",
  "x-forwarded-host": "edi.example",
});

it("ignores what a client says of its address", () => {
  const headers = forged();
  identifyCaller(headers, "::ffff:127.0.0.2", false);
  expect(headers).toEqual({ [ADDRESS_HEADER]: "127.0.0.2" });
});

it("behind a trusted proxy, believes only the address that the proxy added", () => {
  const headers = forged();
  identifyCaller(headers, "127.0.0.1", true);
  expect(headers[ADDRESS_HEADER]).toBe("127.0.0.9");
});
