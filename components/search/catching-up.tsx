"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useTransition } from "react";

const LOOK_AGAIN_MS = 1500;

/** The index tells no page of its work, so this one asks again for as long as there is any. */
export function CatchingUp(): ReactNode {
  const router = useRouter();
  const [asking, ask] = useTransition();
  useEffect(() => {
    if (asking) return;
    const timer = setInterval(() => document.hidden || ask(() => router.refresh()), LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, [asking, router]);
  return (
    <span role="status" className="flex items-center gap-1.5 text-xs text-soft">
      <LoaderCircle className="size-3.5 animate-spin" /> Some things are still being indexed
    </span>
  );
}
