import { ArchiveX } from "lucide-react";
import type { ReactNode } from "react";
import { Card, Empty } from "../ui/layout";
import { Time } from "../ui/viewer";

/** Stands in for the content of a file whose bytes have gone. */
export function PurgedContent({ at }: { at: Date }): ReactNode {
  return (
    <Card>
      <Empty icon={ArchiveX} title="This file was purged">
        Its time in the archive ended, and its bytes were removed on <Time at={at} />. They cannot be brought back. Its
        name, size, SHA-256, deliveries and timeline are kept.
      </Empty>
    </Card>
  );
}
