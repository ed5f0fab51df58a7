import { useTranslations } from "next-intl";
import { type ReactNode, useId } from "react";
import { METHODS, withMethod } from "@/lib/playground/session";
import { usePlayground } from "./context";

export function MethodChoice(): ReactNode {
  const t = useTranslations("playground.methods");
  const id = useId();
  const { session, setSession, clients } = usePlayground();
  return (
    <fieldset className="grid min-w-0 gap-2 sm:grid-cols-2 sm:gap-3 xl:grid-cols-4">
      <legend className="sr-only">{t("legend")}</legend>
      {METHODS.map((method) => (
        <label
          key={method}
          className="flex cursor-pointer items-start gap-2.5 rounded-xl border bg-surface p-3 shadow-card hover:border-accent has-checked:border-accent has-checked:bg-accent-soft"
        >
          <input
            type="radio"
            name="method"
            aria-labelledby={`${id}-${method}`}
            aria-describedby={`${id}-${method}-text`}
            className="mt-[3px] size-4 shrink-0 accent-accent"
            checked={method === session.method}
            onChange={() => setSession(withMethod(session, method, clients))}
          />
          <span className="min-w-0">
            <span id={`${id}-${method}`} className="block font-semibold">
              {t(`${method}.title`)}
            </span>
            <span id={`${id}-${method}-text`} className="block text-xs text-muted">
              {t(`${method}.text`)}
            </span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
