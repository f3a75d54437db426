import { createCipheriv, createHash } from "node:crypto";

/** Seeded chance. Each name has a stream of its own, so one part's draws do not move another's. */
export class Dice {
  private readonly stream;

  constructor(seed: number, name: string) {
    const key = createHash("sha256").update(`${seed} ${name}`).digest();
    this.stream = createCipheriv("aes-256-ctr", key, Buffer.alloc(16));
  }

  bytes(count: number): Buffer {
    return this.stream.update(Buffer.alloc(count));
  }

  below(limit: number): number {
    return this.bytes(4).readUInt32BE() % limit;
  }

  pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)]!;
  }

  shuffle<Item>(items: Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]!);
  }
}
