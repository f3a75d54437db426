import { writeDocuments } from "@/lib/formats";
import { ORDER } from "@/lib/formats/documents/testing/fixtures";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { arrivalJob } from "../arrivals";
import { mailArrivalHandlers, mailJobs } from "../jobs";
import { IDS } from "./orders";

export const runMailJobs = (hub) => runDueJobs(hub, [...mailJobs, arrivalJob(mailArrivalHandlers)]);

/** From SHOP to MILL, too large to be checked before it is routed, and with more messages than are outlined. */
export function longOrder(control, format = "tradacoms") {
  const orders = Array.from({ length: 5200 }, (_, at) => ({ ...ORDER, number: `PO${at + 1}` }));
  const envelope = { format, sender: { id: IDS.SHOP }, receiver: { id: IDS.MILL }, control: String(control) };
  return writeDocuments(orders, { ...envelope, generation: 1, date: new Date("2026-03-02T08:00:00Z") });
}

/** Spoils the count of lines in the first TRADACOMS order. */
export const wrongCount = (text) => text.replace(/OTR=\d+/, "OTR=7");
