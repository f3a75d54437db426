import { type CpsRole, otherRole } from "@/lib/formats/cps";
import { CPS_FOLDERS, cpsFolderNames } from "@/lib/mail/conventions/cps-folders";
import { UNIFORM_FOLDERS } from "@/lib/mail/conventions/uniform";
import type { Access } from "../../guard/schemas";

export const EDITEUR_FOLDERS = { fetch: "inbox", send: "outbox" };

/** For what the convention has no place for, such as feedback and bills, which would otherwise expire unseen. */
export const [UNIFORM_OTHER, CPS_OTHER] = ["other", "OTHER"];

const UNTIL_DELETED = "Delete each file once you have it";

/** What a partner does in each folder of its view. `role` is its part in CPS. */
export function folderGuide({ view, zip, keepFetched, cpsFolders }: Access, role: CpsRole): Record<string, string> {
  const cps = (of: CpsRole): string => cpsFolderNames(CPS_FOLDERS[of], cpsFolders).join(", ");
  const guides: Record<typeof view, Record<string, string>> = {
    mailbox: {},
    folders: {
      outbox:
        "Put EDI here, or anything in the folder there for its receiver. A name that ends in .part waits for its rename",
      inbox: `What is waiting for you. ${keepFetched ? UNTIL_DELETED : "A file moves to done when you have fetched it"}`,
      done: "What you have picked up, to fetch again",
    },
    editeur: {
      [EDITEUR_FOLDERS.send]: "Put each file with the status X, and rename it to C, or to Z if it is a zip of one file",
      [EDITEUR_FOLDERS.fetch]: `Fetch what has the status ${zip ? "Z, and rename it to Y" : "C, and rename it to E"}, and later to A. R may come first`,
    },
    uniform: {
      [UNIFORM_FOLDERS.order]:
        "Put an order as .tr_, and rename it to .txt. A vendor fetches orders here, and deletes them",
      [UNIFORM_FOLDERS.account]: "An empty file for each account that may order",
      [UNIFORM_FOLDERS.acknowledgement]: "The answers to orders, for 30 days. It is also called acknowledgement",
      [UNIFORM_OTHER]: `Anything else for you. ${UNTIL_DELETED}`,
    },
    cps: {
      [cps(otherRole(role))]: "Put each file in binary mode with the status A, and rename it to U, R or X",
      [cps(role)]: `Your files, unless we push them to your server. ${UNTIL_DELETED}`,
      [CPS_OTHER]: `Bills and feedback. ${UNTIL_DELETED}`,
    },
  };
  return guides[view];
}
