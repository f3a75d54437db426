import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { codeOf } from "@/lib/platform/errors";

/** Room for PostgreSQL's programs, an empty database and a few segments of its log. */
const SIZE = "320m";

/** A file system in memory, over a scratch folder, that can really be filled. */
export class SmallDisk {
  private readonly ballast: string;

  constructor(private readonly folder: string) {
    const options = ["-t", "tmpfs", "-o", `size=${SIZE}`, "tmpfs", folder];
    const { status, error, stderr } = spawnSync("mount", options, { encoding: "utf8" });
    if (status !== 0) {
      throw new Error(`This drill mounts a tmpfs, which needs root on Linux (${error?.message ?? stderr.trim()}).`);
    }
    this.ballast = path.join(folder, "ballast");
  }

  fill(): void {
    const piece = Buffer.alloc(4 * 1024 * 1024);
    try {
      for (;;) fs.appendFileSync(this.ballast, piece);
    } catch (error) {
      if (codeOf(error) !== "ENOSPC") throw error;
    }
  }

  makeRoom(): void {
    fs.rmSync(this.ballast);
  }

  remove(): void {
    spawnSync("umount", ["--lazy", this.folder]);
  }
}
