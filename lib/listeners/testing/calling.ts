import { once } from "node:events";
import { Readable, Writable } from "node:stream";
import { promisify } from "node:util";
import { Client } from "basic-ftp";
import ssh2 from "ssh2";
import { onTestFinished } from "vitest";
import { PASSWORD } from "./listening";

const host = "127.0.0.1";

async function byFtp(port, user) {
  const client = new Client();
  onTestFinished(() => client.close());
  await client.access({ host, port, user, password: PASSWORD });
  return {
    send: (command) => client.send(command),
    list: async (path) => (await client.list(path)).map(({ name }) => name),
    put: (path, content) => client.uploadFrom(Readable.from([Buffer.from(content)]), path),
    async get(path) {
      const pieces = [];
      await client.downloadTo(new Writable({ write: (piece, _, done) => (pieces.push(piece), done()) }), path);
      await client.pwd();
      return Buffer.concat(pieces);
    },
    size: (path) => client.size(path),
    rename: (from, to) => client.rename(from, to),
    remove: (path) => client.remove(path),
  };
}

async function bySftp(port, username) {
  const line = new ssh2.Client().on("error", () => undefined);
  onTestFinished(() => void line.destroy());
  await once(line.connect({ host, port, username, password: PASSWORD }), "ready");
  const sftp = await promisify(line.sftp.bind(line))();
  const call = (name) => promisify(sftp[name].bind(sftp));
  return {
    list: async (path) => (await call("readdir")(path)).map(({ filename }) => filename),
    put: call("writeFile"),
    get: call("readFile"),
    size: async (path) => (await call("stat")(path)).size,
    rename: call("rename"),
    remove: call("unlink"),
  };
}

/** basic-ftp or ssh2, logged in to a mailbox, behind the same few verbs. */
export const callBy = (kind, ports, mailbox) => (kind === "ftp" ? byFtp : bySftp)(ports[kind], mailbox);
