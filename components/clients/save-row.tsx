"use client";

import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useFormStatus } from "react-dom";
import { useFormAnswer } from "@/components/ui/form";
import { SubmitButton } from "@/components/ui/submit-button";

/** Confirms beside the button, since the top of a long form is out of sight, until something is edited again. */
export function SaveRow(): ReactNode {
  const t = useTranslations("common");
  const answer = useFormAnswer();
  const { pending } = useFormStatus();
  const row = useRef<HTMLDivElement>(null);
  const [editedSince, setEditedSince] = useState<typeof answer>();

  useEffect(() => {
    const form = row.current?.closest("form");
    const edited = () => setEditedSince(answer);
    form?.addEventListener("input", edited);
    return () => form?.removeEventListener("input", edited);
  }, [answer]);

  return (
    <div ref={row} className="flex items-center gap-3 border-t pt-4">
      <SubmitButton>{t("save")}</SubmitButton>
      <p role="status" className="flex items-center gap-1.5 font-medium text-success">
        {answer?.status === "done" && answer !== editedSince && !pending && (
          <>
            <Check aria-hidden className="size-4" />
            {t("saved")}
          </>
        )}
      </p>
    </div>
  );
}
