import { type EditeurStatus, parseEditeurName, placeEditeur, withEditeurStatus } from "@/lib/mail/conventions/editeur";
import { Refusal } from "@/lib/platform/errors";
import type { Manner } from "../pickups";
import type { Target } from "../uploads";
import type { Unacknowledged, Upload, Visit } from "../view";
import { ConventionView, split } from "./convention-view";
import { EDITEUR_FOLDERS } from "./folder-guide";
import { publishUnzipped } from "./publish-unzipped";
import type { Shown } from "./shelf";

const { fetch: INBOX, send: OUTBOX } = EDITEUR_FOLDERS;

/** The statuses that a receiver may give a file that has each one. */
const NEXT: Partial<Record<EditeurStatus, string>> = { C: "REYA", Z: "REYA", R: "CZEYA", E: "YA", Y: "EA" };

const statusOf = (path: string): EditeurStatus | undefined => parseEditeurName(split(path)[1])?.status;

/** The status letter says who owns a file, so a download counts for nothing until its name says E, Y or A. */
export class EditeurView extends ConventionView {
  constructor(visit: Visit) {
    const { zip, template } = visit.session.access;
    super(visit, "editeur", {
      scheme: `editeur ${zip ? "Z" : "C"} ${template}`,
      place: (cargo) => ({ folder: INBOX, name: placeEditeur(cargo, zip, template || undefined).name, kept: false }),
    });
  }

  override isTemporary(path: string): boolean {
    const status = statusOf(path);
    return status ? status === "X" : super.isTemporary(path);
  }

  /** A zip is read from its end, so one that comes under its final name must be whole first too. */
  override async write(path: string, upload: Upload): Promise<Unacknowledged | undefined> {
    if (statusOf(path) !== "Z") return super.write(path, upload);
    await super.write(withEditeurStatus(path, "X"), upload);
    return void (await this.rename(withEditeurStatus(path, "X"), path));
  }

  protected async folders(): Promise<string[]> {
    return [INBOX, OUTBOX];
  }

  protected override mannerOf(shown: Shown, ascii?: boolean): Manner {
    if (!this.visit.session.access.zip) return super.mannerOf(shown, ascii);
    return { ...super.mannerOf(shown), zipAs: withEditeurStatus(shown.name, "C") };
  }

  protected async address(folder: string, name: string): Promise<Omit<Target, "path" | "temporary">> {
    const { mailbox, access } = this.visit.session;
    const status = statusOf(name);
    if (folder !== OUTBOX) throw new Refusal("forbidden", `Put files in /${OUTBOX}.`);
    if (!this.isTemporary(name) && status !== "C" && status !== "Z") {
      const how = "Send it in capitals with the status X, as AB000123.XEP, and then make that C, or Z for a zip.";
      throw new Refusal("forbidden", `"${name}" is not a name that EDItEUR lets a sender use. ${how}`);
    }
    const [to, zipped] = [access.deliverTo ?? undefined, status === "Z"];
    const filename = zipped ? withEditeurStatus(name, "C") : name;
    const addressing = { mailbox: mailbox.code, to, filename, layout: { unwrap: !to } };
    return { addressing, publish: zipped ? publishUnzipped : undefined };
  }

  protected override async renameShown(shown: Shown, to: string): Promise<void> {
    const [status, name] = [statusOf(to), split(to)[1]];
    if (!status || to !== `/${INBOX}/${withEditeurStatus(shown.name, status)}`) {
      throw new Refusal("forbidden", `Only the status letter of ${shown.name} can be changed.`);
    }
    const wrongPacking = this.visit.session.access.zip ? "C" : "Z";
    const allowed = [...NEXT[statusOf(shown.name)!]!].filter((each) => each !== wrongPacking);
    if (!allowed.includes(status)) {
      throw new Refusal("forbidden", `The status of ${shown.name} can only become one of ${allowed.join(", ")}.`);
    }
    // A file with the status A is the server's to remove, which it does at once.
    if ("EYA".includes(status)) await this.take(shown, { name, kept: status !== "A" });
    else await this.shelf.relabel(shown, { name });
  }
}
