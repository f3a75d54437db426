import { type CpsReceiver, findCpsReceiver } from "@/lib/cps/files/find-receiver";
import { parseCpsFileName } from "@/lib/formats/cps";
import { cpsFoldersFor, cpsLabels, isReadyCpsName, placeCps } from "@/lib/mail/conventions/cps";
import { ALL_CPS_FOLDERS, CPS_FOLDERS, cpsFolderNames } from "@/lib/mail/conventions/cps-folders";
import { Refusal } from "@/lib/platform/errors";
import type { Manner } from "../pickups";
import type { Target } from "../uploads";
import type { Reading, Unacknowledged, Upload, Visit } from "../view";
import { ConventionView, split } from "./convention-view";
import { CPS_OTHER } from "./folder-guide";
import { setAside } from "./shelf";

/** Section 5.1.5. */
function requireBinary(ascii?: boolean): void {
  if (ascii) throw new Refusal("forbidden", "CPS files go in binary mode, or they lose a carriage return. Use TYPE I.");
}

/** The six folders that the other operator pushes to, and its own six, from which one with no server collects. */
export class CpsView extends ConventionView {
  private receiver?: CpsReceiver;

  constructor(visit: Visit) {
    const { cpsFolders } = visit.session.access;
    super(visit, "cps", {
      scheme: ["cps", ...Object.entries(cpsFolders).flat()].join(" "),
      place(cargo) {
        const placing = placeCps(cargo, cpsFolders);
        return "problem" in placing ? setAside(cargo, CPS_OTHER) : { ...placing, kept: false };
      },
    });
  }

  /** Section 5.1.8: an A file is left unprocessed, and so is one with any name that is not valid. */
  override isTemporary(path: string): boolean {
    return !isReadyCpsName(split(path)[1]);
  }

  override async read(path: string, ascii?: boolean): Promise<Reading> {
    requireBinary(ascii);
    return super.read(path);
  }

  override async write(path: string, upload: Upload): Promise<Unacknowledged | undefined> {
    requireBinary(upload.ascii);
    return super.write(path, upload);
  }

  protected async folders(): Promise<string[]> {
    return [...new Set([...cpsFolderNames(ALL_CPS_FOLDERS, this.visit.session.access.cpsFolders), CPS_OTHER])];
  }

  protected override mannerOf(): Manner {
    return { leaves: true };
  }

  protected async address(folder: string, filename: string): Promise<Omit<Target, "path" | "temporary">> {
    const { ctx, mailbox, access } = this.visit.session;
    const { to, role } = (this.receiver ??= await findCpsReceiver(ctx.db, mailbox.code, access.deliverTo));
    const ours = cpsFolderNames(CPS_FOLDERS[role], access.cpsFolders);
    if (!ours.includes(folder)) throw new Refusal("forbidden", `Put files in one of ${ours.join(", ")}.`);
    const addressing = { mailbox: mailbox.code, to, filename };
    const parsed = parseCpsFileName(filename);
    if (!parsed.ok) this.visit.connection.note(`${parsed.problem} Until it has one, it is left unprocessed.`);
    if (!parsed.ok || this.isTemporary(filename)) return { addressing };
    const right = cpsFolderNames(cpsFoldersFor(parsed.value, role), access.cpsFolders);
    if (right.includes(folder)) return { addressing: { ...addressing, ...cpsLabels(filename) } };
    const why = right.length > 0 ? `belongs in ${right.join(" or ")}` : "is of a type that you get, and do not send";
    throw new Refusal("forbidden", `${filename} ${why}.`);
  }
}
