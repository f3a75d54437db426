import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { onTestFinished, vi } from "vitest";

/** Neither server needs root, or any change to the system, when it serves only the user that it runs as. */
const USER = process.getuid() === 0 ? { name: "nobody", uid: 65534, gid: 65534 } : { name: os.userInfo().username };

function scratch(folders) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "postroom-server-")));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  const home = path.join(dir, "home");
  for (const folder of folders) fs.mkdirSync(path.join(home, folder), { recursive: true });
  const own = () => USER.uid && execFileSync("chown", ["-R", `${USER.uid}:${USER.gid}`, dir]);
  return {
    dir,
    home,
    own,
    put: (name, content) => (fs.writeFileSync(path.join(home, name), content), own()),
    remove: (name) => fs.rmSync(path.join(home, name)),
    read: (name) => fs.readFileSync(path.join(home, name)),
    list: (folder) => fs.readdirSync(path.join(home, folder)).sort(),
  };
}

/**
 * A port of the test's own, which hands each caller to a server in inetd's manner. `cutAfter` breaks the line of the
 * next caller when that many bytes have passed, either way.
 */
async function inetd(program, args, { relayed }) {
  fs.accessSync(program);
  const front = { cutAfter: Infinity };
  const children = new Set();
  const server = net.createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
    const line = relayed ? "pipe" : socket;
    const child = spawn(program, args, { stdio: [line, line, "ignore"], uid: USER.uid, gid: USER.gid });
    children.add(child.on("exit", () => children.delete(child)));
    if (!relayed) return void socket.destroy();
    let left = front.cutAfter;
    front.cutAfter = Infinity;
    const count = ({ length }) => (left -= length) < 0 && socket.destroy();
    for (const stream of [socket, child.stdout]) stream.on("data", count);
    for (const stream of [socket, child.stdin]) stream.on("error", () => undefined);
    socket.on("close", () => (child.stdin.end(), child.stdout.resume()));
    socket.pipe(child.stdin);
    child.stdout.pipe(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const child of children) child.kill("SIGKILL");
  });
  return Object.assign(front, {
    port: server.address().port,
    idle: () => vi.waitUntil(() => children.size === 0, 20_000),
  });
}

/** vsftpd, which refuses plain FTP, and any data connection that does not resume the login's TLS session. */
export async function startVsftpd(folders, more = {}) {
  const place = scratch(folders);
  const at = (name) => path.join(place.dir, name);
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", at("key.pem")];
  execFileSync("openssl", ["req", "-x509", ...key, "-subj", "/CN=localhost", "-out", at("cert.pem")], {
    stdio: "ignore",
  });
  const on = `run_as_launching_user anonymous_enable secure_email_list_enable write_enable anon_upload_enable
    anon_other_write_enable ssl_enable allow_anon_ssl force_anon_logins_ssl force_anon_data_ssl require_ssl_reuse`;
  const settings = {
    ...Object.fromEntries(on.split(/\s+/).map((name) => [name, "YES"])),
    listen: "NO",
    seccomp_sandbox: "NO",
    anon_world_readable_only: "NO",
    delay_failed_login: 0,
    ssl_ciphers: "HIGH",
    anon_root: place.home,
    email_password_file: at("passwords"),
    rsa_cert_file: at("cert.pem"),
    rsa_private_key_file: at("key.pem"),
    ...more,
  };
  fs.writeFileSync(at("passwords"), "s3cret-word\n");
  fs.writeFileSync(
    at("conf"),
    Object.entries(settings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(""),
  );
  place.own();
  const { port } = await inetd("/usr/sbin/vsftpd", [at("conf")], { relayed: false });
  const shown = execFileSync("openssl", ["x509", "-in", at("cert.pem"), "-noout", "-fingerprint", "-sha256"]);
  const site = { host: "127.0.0.1", port, user: "anonymous", password: "s3cret-word" };
  return { ...place, site, fingerprint: String(shown).split("=")[1].trim() };
}

/** OpenSSH's server, which takes one key with a passphrase. */
export async function startSshd(folders, more = []) {
  const place = scratch(folders);
  const at = (name) => path.join(place.dir, name);
  function newKey(name, passphrase = "") {
    fs.rmSync(at(name), { force: true });
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", passphrase, "-a", "1", "-f", at(name)]);
    place.own();
    return String(execFileSync("ssh-keygen", ["-l", "-f", at(`${name}.pub`)])).split(" ")[1];
  }
  const settings = [
    `HostKey ${at("host")}`,
    `AuthorizedKeysFile ${at("login.pub")}`,
    "StrictModes no",
    "UsePAM yes",
    "Subsystem sftp internal-sftp",
  ];
  fs.writeFileSync(at("conf"), [...settings, ...more].join("\n"));
  const fingerprint = newKey("host");
  newKey("login", "pass phrase");
  const front = await inetd("/usr/sbin/sshd", ["-i", "-e", "-f", at("conf")], { relayed: true });
  const login = { user: USER.name, privateKey: fs.readFileSync(at("login"), "utf8"), password: "pass phrase" };
  const site = { host: "127.0.0.1", port: front.port, ...login, folder: place.home };
  return { ...place, front, site, fingerprint, changeHostKey: () => newKey("host") };
}
