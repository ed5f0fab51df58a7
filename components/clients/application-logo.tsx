import type { ReactNode } from "react";

/** The logo, or the name's first letter. It always stands beside the name, so it says nothing to a screen reader. */
export function ApplicationLogo({ name, src }: { name: string; src?: string | null }): ReactNode {
  const box = "size-10 shrink-0 rounded-lg border";
  return src ? (
    // eslint-disable-next-line @next/next/no-img-element -- uploads are kept away from the image optimiser
    <img src={src} alt="" className={`${box} bg-white`} />
  ) : (
    <span aria-hidden className={`${box} grid place-items-center bg-accent-soft text-base font-semibold text-accent`}>
      {[...name][0]?.toUpperCase()}
    </span>
  );
}
