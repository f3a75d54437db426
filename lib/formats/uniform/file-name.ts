import { FieldError, quote } from "../records";

export interface UniformFileName {
  kind: "order" | "acknowledgement";
  account: string;
  store: string | null;
  orderNumber: string;
}

const NAME = /^([^-\\/]+?)(?:-([^\\/]+?))?_edi_([^\\/]+?)(_ack)?\.txt$/i;

export function parseUniformFileName(filename: string): UniformFileName | undefined {
  const [, account, store = null, orderNumber = "", ack] = NAME.exec(filename.split(/[\\/]/).at(-1)!) ?? [];
  return account ? { kind: ack ? "acknowledgement" : "order", account, store, orderNumber } : undefined;
}

/** In lower case, as the convention insists. */
export function uniformFileName({ kind, account, store, orderNumber }: UniformFileName): string {
  const name = `${account}${store ? `-${store}` : ""}_edi_${orderNumber}${kind === "order" ? "" : "_ack"}.txt`;
  if (/[^\w .#-]/.test(name)) throw new FieldError("orderNumber", `${quote(name)} cannot be a file's name.`);
  return name.toLowerCase();
}
