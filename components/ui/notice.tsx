import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const TONES = {
  info: { Icon: Info, box: "border-accent/20 bg-accent-soft", icon: "text-accent" },
  success: { Icon: CircleCheck, box: "border-success/25 bg-success-soft", icon: "text-success" },
  warning: { Icon: TriangleAlert, box: "border-warning/25 bg-warning-soft", icon: "text-warning" },
  danger: { Icon: CircleAlert, box: "border-danger/25 bg-danger-soft", icon: "text-danger" },
};

type NoticeProps = { tone?: keyof typeof TONES; title?: ReactNode } & Omit<ComponentProps<"div">, "title">;

export function Notice({ tone = "info", title, className = "", children, ...props }: NoticeProps): ReactNode {
  const { Icon, box, icon } = TONES[tone];
  return (
    <div className={`flex gap-2.5 rounded-lg border px-3.5 py-2.5 text-left text-ink ${box} ${className}`} {...props}>
      <Icon aria-hidden className={`mt-[3px] size-4 shrink-0 ${icon}`} />
      <div className="min-w-0 flex-1">
        {title && <p className="font-semibold">{title}</p>}
        {children}
      </div>
    </div>
  );
}
