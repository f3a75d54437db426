import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";
import packaged from "@sparticuz/chromium";

const NAMES = ["chromium", "google-chrome", "chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The packaged build needs NSS and expat. The package has them, but unpacks them by itself only on AWS Lambda. */
function packagedEnvironment() {
  const folder = path.resolve("node_modules/.cache/chromium-libraries");
  if (!fs.existsSync(path.join(folder, "lib"))) {
    fs.mkdirSync(folder, { recursive: true });
    const input = brotliDecompressSync(fs.readFileSync("node_modules/@sparticuz/chromium/bin/al2023.tar.br"));
    execFileSync("tar", ["-x", "-f", "-", "-C", folder], { input });
  }
  return { ...process.env, LD_LIBRARY_PATH: path.join(folder, "lib") };
}

/** A Chromium named by POSTROOM_TEST_BROWSER or installed here, else the Linux build that npm installed. */
export async function browserOptions() {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  const installed = process.env.POSTROOM_TEST_BROWSER ?? [...onPath, MAC_CHROME].find((file) => fs.existsSync(file));
  return {
    executablePath: installed ?? (await packaged.executablePath()),
    env: installed ? undefined : packagedEnvironment(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  };
}
