"use client";

import { Printer } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { Button } from "../ui/button";

/** Prints its children alone. They are rendered only for that, as a long document is shown a stretch at a time. */
export function PrintButton({ children }: { children: ReactNode }): ReactNode {
  const [requests, setRequests] = useState(0);
  useEffect(() => {
    if (requests === 0) return;
    const done = (): void => setRequests(0);
    window.addEventListener("afterprint", done);
    window.print();
    return () => window.removeEventListener("afterprint", done);
  }, [requests]);
  const sheet = (
    <div data-print className="hidden print:block">
      {children}
    </div>
  );
  return (
    <>
      <Button small variant="quiet" onClick={() => setRequests(requests + 1)}>
        <Printer /> Print
      </Button>
      {requests > 0 && createPortal(sheet, document.body)}
    </>
  );
}
