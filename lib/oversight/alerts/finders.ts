import type { Finders } from "./cause";
import { findRejected, findUnacknowledged } from "./causes/acknowledgements";
import { findCpsOverdue } from "./causes/cps";
import { findUndelivered } from "./causes/deliveries";
import { findExpiringAs2 } from "./causes/certificates";
import { findGaps } from "./causes/gaps";
import { findHeld, findUncollected } from "./causes/hub";
import { findQuiet } from "./causes/quiet";
import { findFailedTransfers } from "./causes/transfers";

/** The rules about the listeners have theirs in `lib/cli`, since oversight may not import those. */
export const OWN_FINDERS: Finders = {
  held: findHeld,
  transfer: findFailedTransfers,
  pickup: findUncollected,
  acknowledgement: findUnacknowledged,
  rejection: findRejected,
  cps: findCpsOverdue,
  gap: findGaps,
  quiet: findQuiet,
  as2Certificate: findExpiringAs2,
  delivery: findUndelivered,
};
