import { type ComponentProps, type ReactNode, useId } from "react";

type ChoiceRowProps = {
  label: ReactNode;
  detail?: ReactNode;
  badges?: ReactNode;
  highlighted?: boolean;
} & ComponentProps<"input">;

/** A checkbox that fills one row of a list. Its name is the label alone; the rest describes it. */
export function ChoiceRow({ label, detail, badges, highlighted, hidden, ...input }: ChoiceRowProps): ReactNode {
  const id = useId();
  return (
    <label
      hidden={hidden}
      data-highlighted={highlighted || undefined}
      className="flex items-start gap-3 border-t px-3 py-2.5 first:border-t-0 has-enabled:cursor-pointer has-enabled:hover:bg-subtle data-highlighted:bg-accent-soft data-highlighted:shadow-[inset_3px_0_0_var(--accent)]"
    >
      <input
        type="checkbox"
        aria-labelledby={id}
        aria-describedby={`${id}-detail`}
        className="mt-[3px] size-4 shrink-0 accent-accent"
        {...input}
      />
      <span className="min-w-0 flex-1">
        <span id={id} className="block font-medium">
          {label}
        </span>
        <span id={`${id}-detail`} className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
          {detail && <span className="min-w-0">{detail}</span>}
          {badges}
        </span>
      </span>
    </label>
  );
}
