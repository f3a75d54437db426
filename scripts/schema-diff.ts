import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import * as drivers from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { prepareDataFolder } from "@/lib/platform/data-folder";
import { useEmbeddedDatabase } from "@/lib/platform/database/embedded";
import { migrate } from "@/lib/platform/database/migrate";
import { createLog } from "@/lib/platform/log";

/** Catalogue types that Prisma's adapter does not know, and the text types that they read as. */
const READ_AS: Record<number, number> = { 18: 25, 1003: 1009 };

/** Prisma's native schema engine is a download, so its WebAssembly build does the comparing. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const entry = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm");
  const code = fs.readFileSync(path.join(entry, "../schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(code, { "./schema_engine_bg.js": bindings as never });
  const glue = bindings as unknown as { __wbg_set_wasm(wasm: unknown): void; SchemaEngine: typeof SchemaEngine };
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return glue.SchemaEngine;
}

function catalogueAdapter(pool: pg.Pool): drivers.SqlMigrationAwareDriverAdapterFactory {
  const query = pool.query.bind(pool) as (...args: unknown[]) => Promise<pg.QueryResult>;
  pool.query = (async (...args: unknown[]) => {
    const result = await query(...args);
    for (const field of result.fields ?? []) field.dataTypeID = READ_AS[field.dataTypeID] ?? field.dataTypeID;
    return result;
  }) as never;
  pg.types.setTypeParser(1003 as never, pg.types.getTypeParser(1009 as never));

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (statement) => {
      const result = await queryRaw(statement);
      const column = result.columnNames.indexOf("constraint_type");
      if (column >= 0) result.columnTypes[column] = drivers.ColumnTypeEnum.Character;
      return result;
    };
    return adapter;
  };
  return factory;
}

async function diff(databaseUrl: string): Promise<string | undefined> {
  const files = fs.readdirSync("prisma/schema").map((name) => ({
    path: name,
    content: fs.readFileSync(path.join("prisma/schema", name), "utf8"),
  }));
  const pool = new pg.Pool({ connectionString: databaseUrl });
  try {
    const engine = await (
      await loadEngine()
    ).new(
      { datamodels: files.map((file) => [file.path, file.content]) },
      () => undefined,
      drivers.bindMigrationAwareSqlAdapterFactory(catalogueAdapter(pool)),
    );
    const result = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return result.exitCode === 0 ? undefined : (result.stdout ?? "");
  } finally {
    await pool.end();
  }
}

/** The SQL that the migrations lack to match prisma/schema, or undefined if they match. */
export async function findMissingSql(): Promise<string | undefined> {
  const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "postroom-schema-"));
  prepareDataFolder(dataDir);
  const database = await useEmbeddedDatabase(dataDir, createLog("warn"));
  try {
    await migrate(database.url, "prisma/migrations");
    return await diff(database.url);
  } finally {
    await database.release();
    fs.rmSync(dataDir, { recursive: true });
  }
}
