import type { ReactNode } from "react";
import type { TransferView } from "@/lib/links/transfers/read-transfers";
import { Card } from "../ui/layout";
import { TransferTable } from "./transfer-table";

/** For a file's page. Most files have none. */
export function FileTransfers({ transfers }: { transfers: TransferView[] }): ReactNode {
  if (transfers.length === 0) return null;
  return (
    <Card title="Transfers">
      <TransferTable transfers={transfers} view="file" />
    </Card>
  );
}
