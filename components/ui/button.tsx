"use client";

import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { type ButtonLook, buttonStyle } from "./button-style";
import { useHydrated } from "./use-hydrated";

type ButtonProps = ComponentProps<"button"> & ButtonLook & { busy?: boolean };

export function Button({ variant, small, busy, disabled, className, children, ...props }: ButtonProps): ReactNode {
  const hydrated = useHydrated();
  return (
    <button
      type="button"
      disabled={disabled || busy || !hydrated}
      className={clsx(buttonStyle({ variant, small }), !hydrated && "opacity-100!", className)}
      {...props}
    >
      {busy && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}
