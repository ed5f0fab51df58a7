import type { ComponentProps, ReactNode } from "react";

/** `flush` drops the padding, for a Table or a divided list that runs to the edges. */
export function Card({ flush, className = "", ...props }: { flush?: boolean } & ComponentProps<"div">): ReactNode {
  return (
    <div
      className={`min-w-0 rounded-xl border bg-surface shadow-card ${flush ? "overflow-hidden" : "p-4 sm:p-5"} ${className}`}
      {...props}
    />
  );
}

interface SectionProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  flush?: boolean;
  id?: string;
  children?: ReactNode;
}

/** A card with a heading: one subject of a page. */
export function Section({ title, description, actions, flush, id, children }: SectionProps): ReactNode {
  return (
    <section id={id} className="min-w-0 overflow-hidden rounded-xl border bg-surface shadow-card">
      <header className="flex flex-wrap items-center justify-between gap-x-4 gap-y-3 px-4 py-3.5 sm:px-5">
        <div className="min-w-0 flex-1 basis-56">
          <h2 className="text-base font-semibold">{title}</h2>
          {description && <p className="mt-0.5 max-w-2xl text-muted">{description}</p>}
        </div>
        {actions && <div className="flex max-w-full flex-wrap items-center gap-2">{actions}</div>}
      </header>
      {children && <div className={`border-t ${flush ? "" : "space-y-4 p-4 sm:p-5"}`}>{children}</div>}
    </section>
  );
}
