import { createHmac } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import { SMTPServer } from "smtp-server";

/** Its headers by lower-case name, and its text without the quoted-printable encoding. */
function readMail(raw) {
  const [head, ...body] = raw.split("\r\n\r\n");
  const lines = head.replace(/\r\n[ \t]+/g, " ").split("\r\n");
  const headers = Object.fromEntries(
    lines.map((line) => line.split(/: (.*)/)).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const text = body.join("\n\n").replaceAll("=\r\n", "").replaceAll("=3D", "=").replaceAll("\r\n", "\n");
  return { headers, subject: headers.subject, text };
}

/** A mail server on loopback. `refuse` gives the reply code for an address that it is not to take. */
export async function smtpServer({ login, ...options } = {}) {
  const box = { mails: [], refuse: {} };
  const server = new SMTPServer({
    ...{ authOptional: !login, disableReverseLookup: true, closeTimeout: 50, logger: false, ...options },
    onAuth: ({ username, password }, _, done) =>
      `${username}:${password}` === login ? done(null, { user: username }) : done(new Error("Wrong password")),
    onRcptTo: ({ address }, _, done) =>
      done(box.refuse[address] && Object.assign(new Error("Not taken"), { responseCode: box.refuse[address] })),
    async onData(stream, { envelope, secure }, done) {
      const raw = Buffer.concat(await stream.toArray()).toString();
      box.mails.push({ to: envelope.rcptTo.map(({ address }) => address).join(), secure, ...readMail(raw) });
      done();
    },
  });
  // A client that does not trust the certificate hangs up.
  server.on("error", () => undefined);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address();
  const settings = { host: "127.0.0.1", port, security: "none", from: "hub@example.com" };
  return Object.assign(box, { settings, close: () => new Promise((resolve) => server.close(resolve)) });
}

/** A webhook's receiver on loopback. Set `answer` to reply otherwise than with 204. */
export async function httpServer() {
  const box = { calls: [], answer: (response) => response.writeHead(204).end() };
  const server = http.createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    box.calls.push({ path: request.url, headers: request.headers, body, ...JSON.parse(body) });
    box.answer(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return Object.assign(box, { url: `http://127.0.0.1:${server.address().port}`, close });
}

/** As a receiver would check it. */
export function isSignedWith({ headers, body }, secret) {
  const signed = `${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`;
  const signature = createHmac("sha256", Buffer.from(secret.replace("whsec_", ""), "base64"))
    .update(signed)
    .digest("base64");
  return headers["webhook-signature"].split(" ").includes(`v1,${signature}`);
}
