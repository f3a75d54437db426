import { FieldError } from "@/lib/formats/records";
import { parseUniformFileName, readUniformOrder, type UniformFileName, uniformFileName } from "@/lib/formats/uniform";
import type { Cargo, Placing, Unplaced } from "./cargo";

export const UNIFORM_FOLDERS = { order: "orders", account: "account", acknowledgement: "acknowledge" } as const;

/** The specification has both spellings, so vendors do. */
export const UNIFORM_OTHER_ACK_FOLDER = "acknowledgement";

export const UNIFORM_TEMPORARY = ".tr_";

/** The file in `account` that lets this customer, or this store of it, order. */
export function accountFileName({ account, store }: Pick<UniformFileName, "account" | "store">): string {
  return `${account}${store ? `-${store}` : ""}.txt`.toLowerCase();
}

/** The order that an acknowledgement answers, by their names. */
export function orderAnsweredBy(name: string): string {
  return name.toLowerCase().replace(/_ack\.txt$/, ".txt");
}

/** An order's name can be made from its content. An acknowledgement does not name the account, so its name must. */
function identify({ filename, head }: Pick<Cargo, "filename" | "head">): UniformFileName | undefined {
  const named = parseUniformFileName(filename);
  const order = named ? undefined : readUniformOrder(head).value;
  if (!order?.account || !order.orderNumber) return named;
  // Some systems put the store after the account as well as in its own element.
  const [account = "", store = order.store] = order.account.split(/-(.+)/);
  return { kind: "order", account, store, orderNumber: order.orderNumber };
}

export function placeUniform(cargo: Pick<Cargo, "filename" | "head" | "notice">): Placing | Unplaced {
  if (cargo.notice) return { problem: "Uniform Direct EDI has no folder for feedback.", aside: true };
  const file = identify(cargo);
  if (!file) {
    return { problem: "It is not a Uniform order, nor an acknowledgement with a name like a100_edi_7_ack.txt." };
  }
  try {
    const name = uniformFileName(file);
    const placing = { folder: UNIFORM_FOLDERS[file.kind], temporary: name.replace(/\.txt$/, UNIFORM_TEMPORARY), name };
    if (file.kind === "acknowledgement") return { ...placing, replaces: true };
    const account = accountFileName(file);
    const otherwise = `The vendor takes no orders from this account: its folder "account" has no ${account}.`;
    return { ...placing, needs: { folder: UNIFORM_FOLDERS.account, name: account, otherwise } };
  } catch (error) {
    if (error instanceof FieldError) return { problem: error.message };
    throw error;
  }
}
