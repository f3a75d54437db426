import { alerts } from "./areas/alerts";
import { as2 } from "./areas/as2";
import { connections } from "./areas/connections";
import { cpsAccess } from "./areas/cps-access";
import { cpsDesk } from "./areas/cps-desk";
import { cpsSetup } from "./areas/cps-setup";
import { evidence } from "./areas/evidence";
import { files } from "./areas/files";
import { mailboxes } from "./areas/mailboxes";
import { partners } from "./areas/partners";
import { settings } from "./areas/settings";
import { trade } from "./areas/trade";
import { transfers } from "./areas/transfers";
import type { Operations } from "./operation";

/** Every operation under /api/v1 that takes a token, by the tag that it is listed under. */
export const AREAS = {
  Mailboxes: mailboxes,
  Files: files,
  Partners: partners,
  Trade: trade,
  "CPS desk": cpsDesk,
  "CPS access operator": cpsAccess,
  "CPS setup": cpsSetup,
  Transfers: transfers,
  AS2: as2,
  Connections: connections,
  "Search and evidence": evidence,
  "Overview and alerts": alerts,
  Settings: settings,
} satisfies Record<string, Operations>;
