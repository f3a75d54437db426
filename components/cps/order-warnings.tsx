import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useDeferredValue } from "react";
import type { Remark } from "@/lib/cps/desk/check-orders";
import { fetchItems } from "../ui/fetch-json";
import { Notice } from "../ui/notice";

interface OrderWarningsProps {
  values: Record<string, unknown>;
  /** Shown while there is nothing to warn of. */
  children?: ReactNode;
}

/** It never goes above a form's button, which a warning that came or went would move from under the pointer. */
export function OrderWarnings({ values: { send, ...typed }, children }: OrderWarningsProps): ReactNode {
  const body = useDeferredValue(JSON.stringify({ desk: "", gateway: "", ...typed }));
  const { data: remarks = [] } = useQuery({
    queryKey: ["cps-check", body],
    queryFn: ({ signal }) => fetchItems<Remark>("/api/v1/cps/check-order", { method: "POST", body, signal }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (remarks.length === 0) return children;
  return remarks.map(({ severity, message }) => (
    <Notice key={message} tone={severity === "error" ? "bad" : "warn"}>
      {message}
    </Notice>
  ));
}
