import fs from "node:fs";
import { findMissingSql } from "./schema-diff";

const name = process.argv[2] ?? "";
if (!/^[a-z0-9_]+$/.test(name)) {
  console.error("Name the migration in lower case with underscores: npm run migration add_links");
  process.exit(2);
}

const missing = await findMissingSql();
if (missing === undefined) {
  console.log("The migrations already match prisma/schema.");
} else {
  const folder = `prisma/migrations/${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`;
  fs.mkdirSync(folder);
  fs.writeFileSync(`${folder}/migration.sql`, missing);
  console.log(`Wrote ${folder}/migration.sql`);
}
