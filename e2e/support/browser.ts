import fs from "node:fs";
import path from "node:path";
import packaged from "@sparticuz/chromium";

const NAMES = ["chromium", "google-chrome", "chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** A Chromium named by POSTROOM_TEST_BROWSER or installed here, else the Linux build that npm installed. */
export async function browserOptions() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const installed = process.env.POSTROOM_TEST_BROWSER ?? [...onPath, MAC_CHROME].find((file) => fs.existsSync(file));
  return {
    executablePath: installed ?? (await packaged.executablePath()),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  };
}
