import { expect, it } from "vitest";
import { ADDRESS_HEADER } from "@/lib/platform/web-runtime";
import { identifyCaller } from "./http-server";

const forged = () => ({
  [ADDRESS_HEADER]: "127.6.6.6",
  "x-forwarded-for": "127.6.6.6, 127.0.0.9",
  "x-forwarded-host": "edi.example",
  "x-request-id": "given-by-the-caller",
});

it("ignores what a client says of its address", () => {
  const headers = forged();
  identifyCaller(headers, "::ffff:127.0.0.2", false);
  expect(headers).toEqual({ [ADDRESS_HEADER]: "127.0.0.2", "x-request-id": expect.stringMatching(/^[\da-f-]{36}$/) });
});

it("behind a trusted proxy, believes only the address that the proxy added", () => {
  const headers = forged();
  identifyCaller(headers, "127.0.0.1", true);
  expect(headers).toMatchObject({ [ADDRESS_HEADER]: "127.0.0.9", "x-request-id": "given-by-the-caller" });
});
