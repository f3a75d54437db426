import type { Hub } from "@/lib/platform/context";
import type { Protocol } from "../listen";

export async function ftpProtocols(hub: Hub): Promise<Protocol[]> {
  void hub;
  return [];
}
