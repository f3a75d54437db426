import type { ReactNode } from "react";
import { Mono } from "../ui/layout";

/** Text with code between backticks, as the API's description has it. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split("`").map((part, at) => (at % 2 ? <Mono key={at}>{part}</Mono> : part));
}

export function Code({ children }: { children: string }): ReactNode {
  return <pre className="rounded-md bg-raised p-3 font-mono text-xs wrap-anywhere whitespace-pre-wrap">{children}</pre>;
}
