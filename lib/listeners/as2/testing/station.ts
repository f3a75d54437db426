import { X509Certificate } from "node:crypto";
import { onTestFinished } from "vitest";
import { startHttpServer } from "@/lib/cli/http-server";
import { openListeners } from "@/lib/cli/listeners";
import { readReport, withoutSignature } from "@/lib/formats/as2/receipt";

export const SIGNED_RECEIPT = {
  "Disposition-Notification-To": "edi@shop.example",
  "Disposition-Notification-Options":
    "signed-receipt-protocol=optional, pkcs7-signature; signed-receipt-micalg=optional, sha-256",
};

/** Answers AS2 for a test's hub on a free port, as `postroom serve` does. */
export async function withAs2(network) {
  const http = await startHttpServer(network.hub.config);
  const as2 = await openListeners(network.hub, network.databaseUrl, { httpPort: http.port, ownPorts: false });
  http.serve(as2.before((_, response) => void response.writeHead(404).end()));
  onTestFinished(async () => {
    await http.stop();
    await as2.stop();
  });
  const url = `http://127.0.0.1:${http.port}/as2`;
  let count = 0;
  return {
    ...network,
    url,
    port: http.port,
    certificate: async () => new X509Certificate(await (await fetch(`${url}/certificate`)).text()),
    /** From SHOP to MILL unless the headers say otherwise. A header given as undefined is left out. */
    async post({ fields, body }, more = {}) {
      const names = { "AS2-From": "shop", "AS2-To": "mill", "Message-ID": `<${++count}@shop>` };
      const headers = Object.entries({ ...names, ...SIGNED_RECEIPT, ...fields, ...more }).filter(([, value]) => value);
      const response = await fetch(url, { method: "POST", headers, body });
      const entity = { fields: Object.fromEntries(response.headers), body: Buffer.from(await response.arrayBuffer()) };
      const report = entity.fields["content-type"].startsWith("multipart/") && readReport(withoutSignature(entity));
      return { status: response.status, entity, text: String(entity.body), ...report };
    },
  };
}
