import { expect, it, onTestFinished, vi } from "vitest";
import { sendFile } from "@/lib/mail/intake/send-file";
import { addPartner } from "@/lib/partners/save-partner";
import { addToken } from "@/lib/platform/access/tokens";
import { createLog } from "@/lib/platform/log";
import { testHub } from "@/lib/platform/testing/test-hub";
import { HOUR } from "@/lib/platform/time";
import { startHttpServer } from "./http-server";
import { Monitor } from "./monitor";

function keptLog() {
  const lines = [];
  return { lines, log: createLog("info", { write: (line) => lines.push(JSON.parse(line)) }) };
}

it("logs and counts requests, jobs and files, with no pages at all", async () => {
  const { hub, admin, clock } = await testHub({ POSTROOM_PUBLIC_URL: "https://edi.example" });
  const { lines, log } = keptLog();
  const monitor = new Monitor({ ...hub, log });
  const http = await startHttpServer(hub.config);
  onTestFinished(http.stop);
  http.serve(monitor.requests((_, response) => void response.writeHead(404).end(log.warn("Inside"))));
  const get = (path, token) =>
    fetch(`http://127.0.0.1:${http.port}${path}`, { headers: token ? { authorization: `Bearer ${token}` } : {} });
  const { token } = await addToken(admin, { name: "prometheus", role: "auditor" });
  const scrape = async () => (await (await get("/api/metrics", token)).text()).split("\n");

  const { headers } = await get("/welcome/a-secret?q=private");
  expect(headers.get("strict-transport-security")).toBe("max-age=31536000");
  const requestId = headers.get("x-request-id");
  const line = { requestId, method: "GET", path: "/welcome/[redacted]", status: 404, address: "127.0.0.1" };
  await vi.waitFor(() => expect(lines).toMatchObject([{ requestId, msg: "Inside" }, line]), 20_000);
  await get("/no/such/page");
  expect([(await get("/api/metrics")).status, (await get("/api/metrics", "guess")).status]).toEqual([401, 401]);

  const [job] = monitor.jobs([{ name: "sweep", run: async (_, fault) => fault && Promise.reject(fault) }]);
  await job.run(admin);
  await expect(job.run(admin, new Error("broken"))).rejects.toThrow("broken");
  expect(lines.filter(({ job }) => job).map(({ outcome }) => outcome)).toEqual(["done", "failed"]);

  await addPartner(admin, { name: "Shop", mailboxes: [{ code: "SHOP" }] });
  const send = (text, to) => sendFile(admin, { mailbox: "SHOP", channel: "api", to, bytes: [Buffer.from(text)] });
  await send("one", "SHOP");
  await send("held");
  const figures = await scrape();
  expect(figures).toEqual(
    expect.arrayContaining([
      'postroom_http_requests_total{method="GET",route="/api/metrics",status="401"} 2',
      'postroom_jobs_total{task="sweep",outcome="failed"} 1',
      'postroom_files_total{channel="api"} 2',
      'postroom_connections_open{listener="sftp"} 0',
      'postroom_transfers_open{state="queued"} 0',
      "postroom_entries_pending 1",
      "postroom_holds_open 1",
      "postroom_alerts_open 0",
      expect.stringMatching(/^postroom_jobs_due [1-9]/),
      expect.stringMatching(/^postroom_oldest_waiting_entry_age_seconds [1-9]/),
      expect.stringMatching(/^process_resident_memory_bytes \d+/),
    ]),
  );
  expect(figures.join()).not.toMatch(/such|a-secret/);

  // A file is counted once, before and after it has settled.
  clock.advance(HOUR);
  await send("three", "SHOP");
  for (const again of [...(await Promise.all([scrape(), scrape()])), await scrape()]) {
    expect(again).toContain('postroom_file_bytes_total{channel="api"} 12');
  }
  expect(lines).toContainEqual(expect.objectContaining({ path: "/api/metrics", actor: "prometheus (token)" }));
});

it("keeps secrets out of the log, wherever they are", () => {
  const { lines, log } = keptLog();
  const err = new Error(`ftp://shop:hidden@ftp.example/in refused pr_hidden${"x".repeat(37)}`);
  log.error({ err, link: { host: "ftp.example", clientSecret: 'a "hidden" \\', headers: { Cookie: "hidden" } } });
  expect(JSON.stringify(lines)).not.toContain("hidden");
  expect(lines[0]).toMatchObject({ link: { host: "ftp.example" }, msg: expect.stringContaining("@ftp.example/in") });
});
