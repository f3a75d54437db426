"use client";

import type { ReactNode } from "react";
import { Problem } from "@/components/shell/problem";
import { Button } from "@/components/ui/button";

export default function ErrorPage(): ReactNode {
  return (
    <Problem title="This page could not be shown" action={<Button onClick={() => location.reload()}>Try again</Button>}>
      Postroom could not read what it needed, most likely because its database is not answering. The server&apos;s log
      has the details.
    </Problem>
  );
}
