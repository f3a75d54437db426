import fs from "node:fs";
import path from "node:path";
import { generateSecret, hashPassword, hashSecret } from "../../lib/platform/access/secrets";
import { withConnection } from "../../lib/platform/database/connect";
import { RunningHub } from "../../scripts/running-hub";

const keptAs = (name) => path.resolve(`test-results/${name}-data`);

const copy = (from, to) =>
  fs.cpSync(from, to, { recursive: true, filter: (file) => !path.basename(file).startsWith("programs-") });

/**
 * A first start, the demo and the command each take seconds. So journeys start from a copy of a data folder, and
 * their users and tokens go straight into the database. The operator's journey runs the command itself.
 */
export class JourneyHub extends RunningHub {
  async keep(name) {
    await this.stop();
    copy(this.dataDir, keptAs(name));
  }

  startFrom(name) {
    copy(keptAs(name), this.dataDir);
    return this.start();
  }

  query(sql, values = []) {
    return withConnection(this.databaseUrl, (client) => client.query(sql, values));
  }

  async addToken(role) {
    const token = `pr_${generateSecret()}`;
    await this.query(
      "INSERT INTO api_token (name, role, secret_hash, hint, created_by, created_at) VALUES ($1, $2, $3, $4, 'Tests', now())",
      [role, role, hashSecret(token), token.slice(-4)],
    );
    return token;
  }

  /** ROLE@example.com, unless it is there already. */
  async addUser(role, password) {
    await this.query(
      `INSERT INTO "user" (email, name, role, password_hash, created_at) VALUES ($1, $2, $3, $4, now()) ON CONFLICT DO NOTHING`,
      [`${role}@example.com`, role, role, await hashPassword(password)],
    );
  }
}
