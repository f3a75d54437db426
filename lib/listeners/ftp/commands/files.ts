import type { Item } from "../../views/view";
import { factsLine, timeValue } from "../facts";
import { Objection } from "../session";
import type { Walker } from "../walker";
import type { Commands } from "./handler";

export function required(argument: string): string {
  if (argument === "") throw new Objection(501, "That command needs a name after it.");
  return argument;
}

async function fileAt(walker: Walker, argument: string, ascii?: boolean): Promise<Item> {
  const item = await walker.view.stat(walker.path(required(argument)), ascii);
  if (item.kind === "folder") throw new Objection(550, `"${argument}" is not a file.`);
  return item;
}

export const fileCommands: Commands = {
  PWD: (ftp, _, walker) => [257, ftp.withNews(walker.where(ftp.graphical))],
  CWD: async (ftp, path, walker) => [250, await walker.enter(path, ftp.previousVerb === "CWD")],
  CDUP: async (_, __, walker) => [250, await walker.enter("..", false)],
  // Clients make sure of a folder by making it.
  MKD: async (_, path, walker) => [257, `"${await walker.requireFolder(required(path))}" is there`],
  RMD: () => [550, "Folders cannot be removed."],

  SIZE: async (ftp, path, walker) => [213, String((await fileAt(walker, path, ftp.ascii)).size)],
  MDTM: async (_, path, walker) => [213, timeValue((await fileAt(walker, path)).modified)],

  /** A file's time is that of its arrival, and the reply says so. */
  async MFMT(_, argument, walker) {
    const path = argument.replace(/^\S+ ?/, "");
    return [213, `Modify=${timeValue((await fileAt(walker, path)).modified)}; ${path}`];
  },

  async MLST(_, argument, walker) {
    const path = await walker.view.locate(walker.path(argument));
    return [250, ["Listing", factsLine(await walker.view.stat(path), path), "End"], { indent: " " }];
  },

  async STAT({ connection, ascii }, path, walker) {
    const status = [`Connected from ${connection.address}`, `Type ${ascii ? "ASCII" : "binary"}`, walker.where()];
    const lines = path ? await walker.listing(path, false, connection.hub.clock.now()) : status;
    return [path ? 213 : 211, ["Status:", ...lines, "End"], { indent: " " }];
  },

  async DELE(_, path, walker) {
    await walker.view.remove(walker.path(required(path)));
    return [250, "Deleted."];
  },

  async RNFR(ftp, path, walker) {
    ftp.renaming = undefined;
    await fileAt(walker, path);
    ftp.renaming = walker.path(path);
    return [350, "Send RNTO."];
  },

  async RNTO(ftp, path, walker) {
    if (ftp.previousVerb !== "RNFR" || ftp.renaming === undefined) return [503, "Send RNFR first."];
    await walker.view.rename(ftp.renaming, walker.path(required(path)), ftp.ascii);
    return [250, "Renamed."];
  },

  async SITE(_, text, { dialect }) {
    if (/^(CHMOD|UTIME|UMASK)\b/i.test(text)) return [200, "Files here have no such settings."];
    if (!dialect) return [502, "SITE parameters belong to the mailbox dialect, and this mailbox shows folders."];
    await dialect.router.site(text);
    return [200, "Site Command Accepted"];
  },
};
