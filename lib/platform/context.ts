import type { Pool } from "pg";
import type { Logger } from "pino";
import type { Role } from "./access/roles";
import type { Config } from "./config";
import type { Prisma, PrismaClient } from "./generated/client";
import type { Live } from "./live";
import type { Clock } from "./time";

/** What one process holds. It keeps no state of its own: all of that is in the database. */
export interface Hub {
  db: PrismaClient;
  /** The same connections as `db`, for file bytes. */
  pool: Pool;
  clock: Clock;
  log: Logger;
  live: Live;
  config: Config;
}

export interface Actor {
  kind: "user" | "token" | "command" | "system" | "visitor" | "mailbox";
  id?: number;
  name: string;
  /** A visitor, who has not signed in, has none. */
  role: Role | null;
  /** Whose things alone the partner role may see. */
  partnerId?: number | null;
  address?: string;
}

/** The first argument of every use case. */
export interface Context extends Hub {
  actor: Actor;
}

export type Database = Prisma.TransactionClient;

/** A context inside a transaction, with one instant for all that it writes. */
export interface Work {
  db: Database;
  actor: Actor;
  now: Date;
}

/** For what Postroom decides by itself, even in the course of a person's change. */
export function asSystem<Base extends object>(base: Base, name = "Postroom"): Base & { actor: Actor } {
  return { ...base, actor: { kind: "system", name, role: "admin" } };
}

export function asVisitor(hub: Hub, address?: string): Context {
  return { ...hub, actor: { kind: "visitor", name: "Visitor", role: null, address } };
}
