import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent shadow-card hover:bg-accent-hover",
  secondary: "border-control/50 bg-surface text-ink shadow-card hover:bg-subtle",
  danger: "border-danger/40 bg-surface text-danger shadow-card hover:bg-danger-soft",
  ghost: "border-transparent text-muted hover:bg-subtle hover:text-ink",
};

const SIZES = { sm: "min-h-7 px-2.5 text-xs", md: "min-h-9 px-3.5 py-1 text-sm" };

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClass({ variant = "secondary", size = "md", className = "" }: ButtonLook = {}): string {
  return `inline-flex max-w-full shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium disabled:opacity-60 aria-disabled:cursor-wait [&_svg]:size-4 [&_svg]:shrink-0 ${VARIANTS[variant]} ${SIZES[size]} ${className}`;
}

export function Button({ variant, size, className, ...props }: ButtonLook & ComponentProps<"button">): ReactNode {
  return <button type="button" className={buttonClass({ variant, size, className })} {...props} />;
}

export function LinkButton({
  variant,
  size,
  className,
  ...props
}: ButtonLook & ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} className={buttonClass({ variant, size, className })} {...props} />;
}
