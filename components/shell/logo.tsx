import Link from "next/link";
import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <Link
      href="/"
      prefetch={false}
      className="inline-flex items-center gap-2 rounded-md text-lg font-semibold tracking-tight"
    >
      <span aria-hidden className="size-7 bg-[url(/mark.svg)] bg-contain" />
      Postern
    </Link>
  );
}
