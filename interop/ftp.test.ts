import fs from "node:fs";
import { expect, test } from "vitest";
import { ftpProtocols } from "@/lib/listeners/ftp/protocols";
import { setAccess } from "@/lib/listeners/ftp/testing/client";
import { downloadCertificate } from "@/lib/listeners/identity/server-identity";
import { listeningNetwork, PASSWORD } from "@/lib/listeners/testing/listening";
import { collect } from "@/lib/mail/store/read-content";
import { order } from "@/lib/mail/testing/network";
import { workbench } from "./ftp-programs";

/** SHOP and MILL have the dialect, and DEPOT has folders. Clients check the hub's certificate. */
async function setUp() {
  const [network, bench] = [await listeningNetwork([ftpProtocols]), workbench()];
  network.clock.set(new Date());
  await setAccess(network, "DEPOT", { view: "folders" });
  fs.writeFileSync(bench.at("hub.pem"), await collect((await downloadCertificate(network.admin)).bytes));
  /** The one entry that waits for the mailbox, which must hold the sample. */
  async function arrived(code) {
    const entries = await network.pending(code);
    expect(entries).toHaveLength(1);
    expect((await network.content(entries[0].number)).equals(bench.sample)).toBe(true);
    return entries[0];
  }
  async function fetched(code, name) {
    expect(bench.took(name)).toBe(true);
    expect(await network.pending(code)).toEqual([]);
  }
  return { ...network, ...bench, arrived, fetched };
}

test("curl sends and fetches in both views: plain, active, and with explicit and implicit TLS", async () => {
  const { ports, run, arrived, fetched, at, send, sample } = await setUp();
  const [plain, implicit] = [`ftp://127.0.0.1:${ports.ftp}`, `ftps://127.0.0.1:${ports.ftps}`];
  const ways = [[plain, "--disable-epsv"], [plain, "--ftp-port", "127.0.0.1"], [plain, "--ssl-reqd"], [implicit]];
  for (const [url, ...options] of ways) {
    const curl = (code, ...more) =>
      run("curl", ["-sS", "--cacert", "hub.pem", "-u", `${code}:${PASSWORD}`, ...options, ...more]);
    await curl("SHOP", "-T", "sample.bin", `${url}/DEPOT/PRICES/WEEK9/`);
    const { number, ...entry } = await arrived("DEPOT");
    expect(entry).toMatchObject({ source: "SHOP", name: "PRICES", reference: "WEEK9" });
    expect((await curl("DEPOT", "-l", `${url}/inbox/`)).trim()).toBe(`${number}-sample.bin`);
    await curl("DEPOT", "-o", "got", `${url}/inbox/${number}-sample.bin`);
    await fetched("DEPOT", "got");

    await curl("DEPOT", "-T", "sample.bin", `${url}/outbox/MILL/a.part`, "-Q", "-RNFR a.part", "-Q", "-RNTO a.bin");
    await arrived("MILL");
    await curl("MILL", "-o", "got", `${url}/${(await curl("MILL", "-l", `${url}/`)).trim()}`);
    await fetched("MILL", "got");
  }

  const curl = (...more) => run("curl", ["-sS", "-u", `MILL:${PASSWORD}`, ...more]);
  const url = `${plain}/${(await send(sample, { to: "MILL" })).entries[0].number}`;
  await curl("-r", "0-999", "-o", "got", url);
  expect(fs.statSync(at("got")).size).toBe(1000);
  await arrived("MILL");
  await curl("-C", "-", "-o", "got", url);
  await fetched("MILL", "got");
});

test("lftp sends and fetches in both views, with and without TLS", async () => {
  const { ports, run, arrived, fetched } = await setUp();
  const ways = [
    [`ftp://localhost:${ports.ftp}`, "set ftp:ssl-allow no; set ftp:passive-mode no"],
    [`ftp://127.0.0.1:${ports.ftp}`, "set ftp:ssl-force yes"],
    [`ftps://127.0.0.1:${ports.ftps}`, "set ftp:ssl-protect-data yes"],
  ];
  for (const [url, settings] of ways) {
    const always = "set cmd:fail-exit yes; set net:max-retries 1; set dns:order inet; set ssl:ca-file hub.pem";
    const lftp = (code, script) =>
      run("lftp", ["-c", `${always}; ${settings}; open -u ${code},${PASSWORD} ${url}; ${script}`]);
    await lftp("SHOP", "cd mill/stock; cd depot/prices; put sample.bin");
    const { number, name } = await arrived("DEPOT");
    expect(name).toBe("PRICES");
    await lftp("DEPOT", "mirror --Remove-source-files inbox in");
    await fetched("DEPOT", `in/${number}-sample.bin`);

    await lftp("DEPOT", "set xfer:use-temp-file yes; cd outbox/mill; put sample.bin");
    const control = String((await arrived("MILL")).number).padStart(5, "0");
    await lftp("MILL", "mget *");
    await fetched("MILL", `sample.bin.${control}`);
  }
});

test("the classic ftp client runs the guide's scripts, in ASCII and binary", async () => {
  const { ports, run, arrived, fetched, at, pending } = await setUp();
  const ftp = (code, script, ...options) =>
    run("ftp", ["-n", "-v", ...options, "127.0.0.1", String(ports.ftp)], {
      input: `user ${code} ${PASSWORD}\n${script}\nquit\n`,
    });
  const said = await ftp("SHOP", "binary\nput sample.bin mill/sales/./keeplf/sample.bin\nquote pwd", "-A");
  expect(said).toContain("SALES.MILL...sample.bin Acked.");
  const { number } = await arrived("MILL");
  await ftp("MILL", `binary\nget ${number} got`);
  await fetched("MILL", "got");

  fs.writeFileSync(at("order.edi"), order(1));
  fs.writeFileSync(at("notes.txt"), "one\ntwo\n");
  const sent = await ftp("SHOP", "type ascii\ncd fromdata\nput order.edi\ndir fd\ncd mill/notes\nput notes.txt\npwd");
  expect(sent).toContain("Status (1 Accepted - 0 Rejected)");
  const notes = (await pending("MILL"))[1].number;
  await ftp("MILL", "ascii\nprompt off\nmget f=notes\npwd");
  expect(fs.readFileSync(at(`notes.txt.${String(notes).padStart(5, "0")}`), "utf8")).toBe("one\ntwo\n");
  expect(await pending("MILL")).toMatchObject([{ name: "ORDERS" }]);

  await ftp("DEPOT", "binary\ncd outbox/DEPOT\nput sample.bin");
  const entry = await arrived("DEPOT");
  await ftp("DEPOT", "binary\nprompt off\ncd inbox\nmget *.bin");
  await fetched("DEPOT", `${entry.number}-sample.bin`);
});

const PYTHON = `
import ftplib, ssl, sys
port, password, secure = int(sys.argv[1]), sys.argv[2], sys.argv[3] == "tls"

class Resuming(ftplib.FTP_TLS):
    def ntransfercmd(self, command, rest=None):
        data, size = ftplib.FTP.ntransfercmd(self, command, rest)
        data = self.context.wrap_socket(data, server_hostname=self.host, session=self.sock.session)
        assert data.session_reused
        return data, size

def log_in(code):
    ftp = Resuming(context=ssl.create_default_context(cafile="hub.pem")) if secure else ftplib.FTP()
    ftp.connect("127.0.0.1", port)
    ftp.login(code, password)
    if secure: ftp.prot_p()
    return ftp

with log_in("SHOP") as ftp:
    ftp.cwd("depot/prices")
    ftp.storbinary("STOR sample.bin", open("sample.bin", "rb"))
with log_in("DEPOT") as ftp, open("got", "wb") as got:
    ftp.set_pasv(False)
    [(name, facts)] = ftp.mlsd("inbox")
    ftp.voidcmd("TYPE I")
    assert int(facts["size"]) == ftp.size("inbox/" + name) == 1300003
    if not secure:
        data = ftp.transfercmd("RETR inbox/" + name)
        data.recv(10)
        ftp.abort()
        ftp.voidresp()
        data.close()
    ftp.retrbinary("RETR inbox/" + name, got.write)
    ftp.delete("inbox/" + name)
    assert ftp.nlst("done")[0] == name
`;

test("Python's ftplib sends, aborts and fetches, and its data connections resume their TLS session", async () => {
  const { ports, run, fetched } = await setUp();
  for (const way of ["plain", "tls"]) {
    await run("python3", ["-c", PYTHON, String(ports.ftp), PASSWORD, way]);
    await fetched("DEPOT", "got");
  }
});
