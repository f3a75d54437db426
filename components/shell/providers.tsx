"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type CSSProperties, type ReactNode, useState } from "react";
import { Toaster } from "sonner";
import { ConfirmProvider } from "../ui/confirm";

const TOAST_COLOURS = {
  "--normal-bg": "var(--color-surface)",
  "--normal-text": "var(--color-ink)",
  "--normal-border": "var(--color-edge)",
  fontFamily: "inherit",
} as CSSProperties;

export function Providers({ children }: { children: ReactNode }): ReactNode {
  // A hub on a closed network works although the browser thinks that it is offline.
  const always = { networkMode: "always" } as const;
  const [client] = useState(
    () => new QueryClient({ defaultOptions: { queries: { ...always, retry: 1 }, mutations: always } }),
  );
  return (
    <QueryClientProvider client={client}>
      <ConfirmProvider>{children}</ConfirmProvider>
      <Toaster position="bottom-center" duration={6000} style={TOAST_COLOURS} />
    </QueryClientProvider>
  );
}
