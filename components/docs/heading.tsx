import type { ReactNode } from "react";

const LOOKS = { h2: "text-xl", h3: "text-base", h4: "text-sm" };

interface HeadingProps {
  as: keyof typeof LOOKS;
  id?: string;
  className?: string;
  children?: ReactNode;
}

/** A heading that links to itself. */
export function Heading({ as: Tag, id, className = "", children }: HeadingProps): ReactNode {
  return (
    <Tag id={id} className={`font-semibold ${LOOKS[Tag]} ${className}`}>
      <a href={`#${id}`} className="group">
        {children}
        <span aria-hidden className="ml-2 hidden font-normal text-muted group-hover:inline group-focus-visible:inline">
          #
        </span>
      </a>
    </Tag>
  );
}
