"use client";

import { useId, type ComponentProps, type ReactNode } from "react";
import { FieldError } from "./field";
import { useFormAnswer } from "./form";

type ChoiceProps = { name: string; label: ReactNode; hint?: ReactNode } & ComponentProps<"input">;

const BOX = "mt-[3px] size-4 shrink-0 accent-accent";
const SWITCH =
  "relative mt-px h-5 w-9 shrink-0 appearance-none rounded-full bg-control before:absolute before:top-0.5 before:left-0.5 before:size-4 before:rounded-full before:bg-surface checked:bg-accent checked:before:translate-x-4 disabled:opacity-60 motion-safe:before:transition-transform forced-colors:appearance-auto";

function Choice({ label, hint, className = "", look, ...props }: ChoiceProps & { look: string }) {
  const id = useId();
  const typed = useFormAnswer()?.values;
  const restored =
    typed && props.checked === undefined && !props.disabled
      ? { defaultChecked: typed[props.name]?.includes(String(props.value ?? "on")) ?? false }
      : {};
  return (
    <div className={`flex min-h-6 items-start gap-2.5 ${className}`}>
      <input id={id} className={look} aria-describedby={hint ? `${id}-hint` : undefined} {...props} {...restored} />
      <div className="min-w-0">
        <label htmlFor={id} className="block font-medium">
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="text-xs text-muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}

export function Checkbox(props: ChoiceProps): ReactNode {
  return <Choice type="checkbox" look={BOX} {...props} />;
}

export function Radio(props: ChoiceProps): ReactNode {
  return <Choice type="radio" look={BOX} {...props} />;
}

export function Switch(props: ChoiceProps): ReactNode {
  return <Choice type="checkbox" role="switch" look={SWITCH} {...props} />;
}

interface ChoiceGroupProps {
  name: string;
  legend: ReactNode;
  hint?: ReactNode;
  children: ReactNode;
}

/** Checkboxes or radio buttons that share a name, with one place for a complaint about them. */
export function ChoiceGroup({ name, legend, hint, children }: ChoiceGroupProps): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="font-medium">{legend}</legend>
      {hint && <p className="text-xs text-muted">{hint}</p>}
      <div className="mt-2 space-y-2.5">{children}</div>
      <FieldError name={name} />
    </fieldset>
  );
}
