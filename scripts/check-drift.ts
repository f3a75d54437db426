import { findMissingSql } from "./schema-diff";

const missing = await findMissingSql();
if (missing === undefined) {
  console.log("The migrations match prisma/schema.");
} else {
  console.error(`The migrations do not match prisma/schema. "npm run migration NAME" would add:\n\n${missing}`);
  process.exitCode = 1;
}
