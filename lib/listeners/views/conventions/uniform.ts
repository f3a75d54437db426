import { parseUniformFileName } from "@/lib/formats/uniform";
import {
  accountFileName,
  orderAnsweredBy,
  placeUniform,
  UNIFORM_FOLDERS,
  UNIFORM_OTHER_ACK_FOLDER,
} from "@/lib/mail/conventions/uniform";
import { Refusal } from "@/lib/platform/errors";
import type { Manner } from "../pickups";
import type { Target } from "../uploads";
import type { Item, Reading, Visit } from "../view";
import { ConventionView, split } from "./convention-view";
import { UNIFORM_OTHER } from "./folder-guide";
import { setAside, type Shown } from "./shelf";

const { order: ORDERS, account: ACCOUNT, acknowledgement: ACKS } = UNIFORM_FOLDERS;

const EXAMPLES: Record<string, string> = { [ORDERS]: "a100_edi_7.txt", [ACKS]: "a100_edi_7_ack.txt" };

/** An account's file never changes, so it has one time for good. */
const ACCOUNT_FILE = { kind: "gone", size: 0, modified: new Date("2000-01-01T00:00:00Z") } as const;

const NOTHING_TO_READ: Reading = {
  size: 0,
  from: async function* () {},
  wasBegunBefore: async () => false,
  acknowledge: async () => "",
  abandon: async () => undefined,
};

/** A vendor's site. A customer logs in to order and read the answers, and a vendor to collect orders and answer them. */
export class UniformView extends ConventionView {
  private readonly accountFiles: string[];

  constructor(visit: Visit) {
    super(visit, "uniform", {
      scheme: "uniform",
      place(cargo) {
        const placing = placeUniform(cargo);
        return "problem" in placing ? setAside(cargo, UNIFORM_OTHER) : { ...placing, kept: placing.folder === ACKS };
      },
    });
    this.accountFiles = visit.session.access.accounts.map((account) => accountFileName({ account, store: null }));
  }

  /** The specification writes its folders with backslashes. */
  override async locate(given: string): Promise<string> {
    const path = await super.locate(given.replaceAll("\\", "/"));
    return path.replace(new RegExp(`^/${UNIFORM_OTHER_ACK_FOLDER}(?=/|$)`), `/${ACKS}`);
  }

  override async stat(path: string, ascii?: boolean): Promise<Item> {
    return (await this.accountAt(path)) ?? super.stat(path, ascii);
  }

  override async list(path: string): Promise<Item[]> {
    if ((await this.locate(path)) !== `/${ACCOUNT}`) return super.list(path);
    return this.accountFiles.map((name) => ({ ...ACCOUNT_FILE, name }));
  }

  override async read(path: string, ascii?: boolean): Promise<Reading> {
    return (await this.accountAt(path)) ? NOTHING_TO_READ : super.read(path, ascii);
  }

  protected async folders(): Promise<string[]> {
    return [ORDERS, ACCOUNT, ACKS, UNIFORM_OTHER_ACK_FOLDER, UNIFORM_OTHER];
  }

  /** A customer may only read acknowledgements, so fetching one is its pickup. It stays, to be read again. */
  protected override mannerOf({ folder }: Shown, ascii?: boolean): Manner {
    return { ascii, leaves: folder !== ACKS };
  }

  protected async address(folder: string, filename: string): Promise<Omit<Target, "path" | "temporary">> {
    const { mailbox, access } = this.visit.session;
    if (folder !== ORDERS && folder !== ACKS) {
      throw new Refusal("forbidden", `Put orders in /${ORDERS}, and acknowledgements in /${ACKS}.`);
    }
    const addressing = { mailbox: mailbox.code, to: access.deliverTo ?? undefined, filename };
    if (this.isTemporary(filename)) return { addressing };
    const named = parseUniformFileName(filename);
    if (!named || UNIFORM_FOLDERS[named.kind] !== folder || filename !== filename.toLowerCase()) {
      throw new Refusal("forbidden", `A name in /${folder} is in lower case, and like ${EXAMPLES[folder]}.`);
    }
    if (folder === ACKS) return { addressing: { ...addressing, ...(await this.partiesAnswered(filename)) } };
    if (this.accountFiles.includes(accountFileName(named))) return { addressing };
    throw new Refusal("forbidden", `This account may not order: /${ACCOUNT} has no ${accountFileName(named)}.`);
  }

  /** If two senders gave their orders one name, the answer has no receiver, and is held for staff to choose one. */
  private async partiesAnswered(name: string): Promise<{ mailbox: string; to?: string }> {
    const orders = (await this.shelf.named(ORDERS, orderAnsweredBy(name))).map(({ parcel }) => parcel);
    if (!orders[0]) throw new Refusal("forbidden", `You have had no order ${orderAnsweredBy(name)} to acknowledge.`);
    const { source, destination } = orders[0];
    return { mailbox: destination, to: orders.every((each) => each.source === source) ? source : undefined };
  }

  private async accountAt(path: string): Promise<Item | undefined> {
    const [folder, name] = split(await this.locate(path));
    return folder === ACCOUNT && this.accountFiles.includes(name) ? { ...ACCOUNT_FILE, name } : undefined;
  }
}
