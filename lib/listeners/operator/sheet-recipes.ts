import { type CpsRole, otherRole } from "@/lib/formats/cps";
import { CPS_FOLDERS, cpsFolderNames } from "@/lib/mail/conventions/cps-folders";
import { UNIFORM_FOLDERS, UNIFORM_TEMPORARY } from "@/lib/mail/conventions/uniform";
import type { Access } from "../guard/schemas";
import type { ViewName } from "../names";
import { EDITEUR_FOLDERS } from "../views/conventions/folder-guide";

/** How files are sent and fetched in one view. */
export interface Recipe {
  /** The folder that a file is put in. */
  send: string;
  file: string;
  /** The name that it is put under, and the one that it is then given. */
  names?: [temporary: string, final: string];
  /** Where the receiver is named, if the view has a way to. */
  sendTo?: string;
  fetch: string;
  /** What is ready to fetch, if that is not all that is in `fetch`. */
  ready?: string;
  /** If a download is not the pickup: the status that says it is, or that deleting does. */
  confirm?: "E" | "Y" | "delete";
}

const { order: ORDERS, acknowledgement: ACKS } = UNIFORM_FOLDERS;

const uniformNames = (stem: string): Recipe["names"] => [stem + UNIFORM_TEMPORARY, `${stem}.txt`];

export const RECIPES: Record<ViewName, (access: Access, role: CpsRole) => Recipe> = {
  mailbox: () => ({ send: "fromdata", file: "order.edi", sendTo: "RECEIVER/ORDERS", fetch: "" }),
  folders: ({ keepFetched }) => ({
    send: "outbox",
    file: "order.edi",
    sendTo: "outbox/RECEIVER",
    fetch: "inbox",
    confirm: keepFetched ? "delete" : undefined,
  }),
  editeur: ({ zip }) => ({
    ...EDITEUR_FOLDERS,
    file: "order.edi",
    names: ["AB000123.XEP", "AB000123.CEP"],
    ready: `${EDITEUR_FOLDERS.fetch}/*.${zip ? "Z" : "C"}??`,
    confirm: zip ? "Y" : "E",
  }),
  // A mailbox with no accounts is a vendor's.
  uniform: ({ accounts: [account] }) =>
    account
      ? { send: ORDERS, file: "order.txt", names: uniformNames(`${account}_edi_7`), fetch: ACKS }
      : { send: ACKS, file: "ack.txt", names: uniformNames("a100_edi_7_ack"), fetch: ORDERS, confirm: "delete" },
  cps({ cpsFolders }, role) {
    const firstOf = (owner: CpsRole): string => cpsFolderNames(CPS_FOLDERS[owner], cpsFolders)[0]!;
    const name = `000123${role === "cpsOperator" ? "R" : "S"}.999`;
    const folders = { send: firstOf(otherRole(role)), fetch: firstOf(role), ready: "*/[URX]*" };
    return { ...folders, file: `U${name}`, names: [`A${name}`, `U${name}`], confirm: "delete" };
  },
};
