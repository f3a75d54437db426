import { matchesPattern } from "@/lib/mail/conventions/template";
import { Refusal } from "@/lib/platform/errors";
import { MAX_ID } from "@/lib/platform/fields";
import { type Parcel, Pickups } from "../pickups";
import { type Filter, whereOf } from "./filter";
import { answersTo, generationName, type Naming, numbersIn } from "./naming";

/** The pending queue, as the dialect filters and names it. */
export class Queue extends Pickups {
  /** A generation's name is the same for every entry, so each `get` takes the next of the last listing. */
  private listed: number[] = [];

  /** Newest first. What the mailbox sent to itself shows only with `loopback`. */
  async select(filter: Filter, loopback: boolean): Promise<Parcel[]> {
    const { code } = this.visit.session.mailbox;
    const { control, dataSet } = filter;
    const others = loopback || control !== undefined ? {} : { NOT: { source: code, destination: code } };
    const number = control === undefined ? undefined : numberOf(control);
    const parcels = await this.waiting({ ...whereOf(filter), ...others, number });
    const selected = parcels
      .filter(({ filename }) => dataSet === undefined || matchesPattern(filename, dataSet))
      .reverse();
    this.listed = selected.map((parcel) => parcel.number);
    return selected;
  }

  /** In any state. */
  async byControl(control: string): Promise<Parcel> {
    const [parcel] = await this.find({ where: { number: numberOf(control) }, take: 1 });
    if (!parcel) throw new Refusal("not_found", `Your mailbox has no file with control number ${control}.`);
    return parcel;
  }

  /** Waiting, or picked up. */
  async named(name: string, naming: Naming): Promise<Parcel | undefined> {
    if (name.toUpperCase() !== generationName(naming)) {
      return (await this.numbered(numbersIn(name))).find((parcel) => answersTo(parcel, name, naming));
    }
    if (this.listed.length === 0) await this.select({}, false);
    const where = { number: { in: this.listed }, state: "waiting" } as const;
    return (await this.find({ where, orderBy: [{ number: "desc" }], take: 1 }))[0];
  }
}

/** 0, which no entry has, if it is no number. */
function numberOf(control: string): number {
  return /^\d+$/.test(control) && Number(control) <= MAX_ID ? Number(control) : 0;
}
