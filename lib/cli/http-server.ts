import { randomUUID } from "node:crypto";
import http from "node:http";
import net from "node:net";
import { plainAddress } from "@/lib/platform/addresses";
import type { Config } from "@/lib/platform/config";
import { codeOf, messageOf, Refusal } from "@/lib/platform/errors";
import { MINUTE } from "@/lib/platform/time";
import { ADDRESS_HEADER, LENGTH_HEADER, PATH_HEADER, REQUEST_ID_HEADER } from "@/lib/platform/web-runtime";
import { securityHeaders } from "./security-headers";

const IDLE_LIMIT = 5 * MINUTE;
const STOP_GRACE_MS = 10_000;
const DRAIN_MS = 5000;

export type Handler = (request: http.IncomingMessage, response: http.ServerResponse) => void | Promise<void>;

export interface HttpServer {
  server: http.Server;
  port: number;
  /** Until this is called, every request is told that Postroom is starting. */
  serve(handler: Handler): void;
  /** Lets requests in progress finish, for a while. */
  stop(): Promise<void>;
}

export function consoleUrl({ publicUrl, host }: Config, port: number): string {
  const reachable = { "0.0.0.0": "127.0.0.1", "::": "::1" }[host] ?? host;
  return publicUrl ?? `http://${net.isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}

export function answerJson(response: http.ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify(body));
}

export function answerRefusal(response: http.ServerResponse, { code, message, fields, httpStatus }: Refusal): void {
  if (code === "unauthenticated") response.setHeader("www-authenticate", "Bearer");
  answerJson(response, httpStatus, { error: { code, message, fields } });
}

/** Forwarding headers are believed only behind a proxy that the operator vouches for, and then only its own entry. */
export function identifyCaller(headers: http.IncomingHttpHeaders, peer: string, trustProxy: boolean): void {
  const forwarded = String(headers["x-forwarded-for"]).split(",").at(-1)!.trim();
  const address = trustProxy && net.isIP(forwarded) ? forwarded : peer;
  headers[ADDRESS_HEADER] = plainAddress(address);
  const proxyGaveId = trustProxy && /^[\w.:=-]{8,100}$/.test(String(headers[REQUEST_ID_HEADER] ?? ""));
  if (!proxyGaveId) headers[REQUEST_ID_HEADER] = randomUUID();
  if (trustProxy) return;
  delete headers["x-forwarded-for"];
  delete headers["x-forwarded-host"];
  delete headers["x-forwarded-proto"];
}

/** A client still sending a refused body would meet a reset before the reply, so the rest is read for a moment. */
function drainRefusedBody(request: http.IncomingMessage, response: http.ServerResponse): void {
  if (request.complete) return;
  // Node is about to call this for a client, such as a proxy, that asked for the connection to be closed.
  if (!response.shouldKeepAlive) request.socket.destroySoon = () => request.once("end", () => request.socket.end());
  // While anything waits for "readable", `resume` does nothing.
  request.removeAllListeners("data").removeAllListeners("readable").resume();
  setTimeout(() => request.complete || request.socket.destroy(), DRAIN_MS).unref();
}

function restoreLength(response: http.ServerResponse): void {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = ((...args: Parameters<typeof writeHead>) => {
    const length = response.getHeader(LENGTH_HEADER);
    response.removeHeader(LENGTH_HEADER);
    if (length !== undefined && response.statusCode === 200) response.setHeader("content-length", length);
    return writeHead(...args);
  }) as typeof response.writeHead;
}

function listenFailure(error: unknown, { host, port }: Config): Refusal {
  const causes: Record<string, string> = {
    EADDRINUSE: `Port ${port} on ${host} is already in use: stop the program that has it, or set PORT to another.`,
    EACCES: `This user may not listen on port ${port}: set PORT to 1024 or above.`,
    EADDRNOTAVAIL: `${host} is not an address of this machine: check POSTROOM_HOST.`,
  };
  const other = `Postroom cannot listen on ${host}:${port} (${messageOf(error)}): check POSTROOM_HOST and PORT.`;
  return new Refusal("unavailable", causes[codeOf(error) ?? ""] ?? other);
}

export async function startHttpServer(config: Config): Promise<HttpServer> {
  let handler: Handler = (_, response) => {
    response.setHeader("retry-after", "1").setHeader("refresh", "1");
    answerJson(response, 503, { error: { code: "unavailable", message: "Postroom is starting. Try again shortly." } });
  };
  // A large upload may take any time, so it is silence that is limited.
  const server = http.createServer({ requestTimeout: 0, headersTimeout: MINUTE, keepAliveTimeout: 65_000 });
  server.timeout = IDLE_LIMIT;
  const secured = securityHeaders(config);
  server.on("request", (request, response) => {
    identifyCaller(request.headers, request.socket.remoteAddress ?? "", config.trustProxy);
    request.headers[PATH_HEADER] = request.url;
    response.setHeaders(secured).setHeader(REQUEST_ID_HEADER, request.headers[REQUEST_ID_HEADER]!);
    restoreLength(response);
    response.prependOnceListener("finish", () => drainRefusedBody(request, response));
    Promise.resolve(handler(request, response)).catch(() => response.destroy());
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error) => reject(listenFailure(error, config))).listen(config.port, config.host, resolve);
  });

  return {
    server,
    port: (server.address() as net.AddressInfo).port,
    serve: (next) => void (handler = next),
    async stop() {
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const limit = setTimeout(() => server.closeAllConnections(), STOP_GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(idle);
      clearTimeout(limit);
    },
  };
}
