import { randomBytes } from "node:crypto";
import type http from "node:http";
import type { Config } from "@/lib/platform/config";

const POLICY = "content-security-policy";

/** For all that is no page. Were a browser to show a partner's file, nothing in it could run or load. */
const LOCKED = "default-src 'none'; frame-ancestors 'none'; sandbox allow-downloads";

/** What every answer starts with. */
export function securityHeaders({ publicUrl }: Config): Map<string, string> {
  const headers = new Map([
    [POLICY, LOCKED],
    ["x-content-type-options", "nosniff"],
    ["x-frame-options", "DENY"],
    ["referrer-policy", "same-origin"],
    ["cross-origin-opener-policy", "same-origin"],
    ["cross-origin-resource-policy", "same-origin"],
    ["permissions-policy", "camera=(), microphone=(), geolocation=(), payment=(), usb=()"],
  ]);
  if (publicUrl?.startsWith("https:")) headers.set("strict-transport-security", "max-age=31536000");
  return headers;
}

function pagePolicy(nonce: string, dev: boolean): string {
  return [
    "default-src 'self'",
    // Pages that are compiled as they are edited come as text to evaluate.
    `script-src 'self' 'nonce-${nonce}'${dev ? " 'unsafe-eval'" : ""}`,
    // Menus, charts, toasts and the terminal all write styles of their own.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "media-src 'self' data: blob:",
    "object-src 'none'",
    "frame-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Gives a page its policy. Next.js reads the nonce from the request's copy, and puts it on its own scripts. */
export function allowPage(request: http.IncomingMessage, response: http.ServerResponse, dev: boolean): void {
  if (request.url?.startsWith("/api/")) return;
  const policy = pagePolicy(randomBytes(16).toString("base64"), dev);
  request.headers[POLICY] = policy;
  response.setHeader(POLICY, policy);
}
