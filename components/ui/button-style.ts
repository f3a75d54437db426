import clsx from "clsx";

const VARIANTS = {
  primary: "border-transparent bg-solid text-on-solid hover:brightness-110",
  plain: "border-edge bg-surface hover:bg-raised",
  quiet: "border-transparent text-soft hover:bg-raised hover:text-ink",
  danger: "border-transparent bg-bad-solid text-on-solid hover:brightness-110",
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  small?: boolean;
}

/** For buttons, and for links that look like them. */
export function buttonStyle({ variant = "plain", small }: ButtonLook = {}): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap",
    "disabled:opacity-55 [&_svg]:size-3.5 [&_svg]:shrink-0",
    small ? "h-7 px-2 text-xs" : "h-8 px-3",
    VARIANTS[variant],
  );
}
