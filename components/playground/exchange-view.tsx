import { decodeJwt, decodeProtectedHeader } from "jose";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { CodeTabs } from "@/components/docs/code-tabs";
import { Highlighted } from "@/components/docs/highlighted";
import { Badge } from "@/components/ui/badge";
import { curlCommand, type PlainRequest } from "@/lib/http/curl";
import { type Answer, asHttp, type Exchange } from "@/lib/playground/exchange";
import { tokensIn } from "@/lib/playground/session";
import { RequestLogLink } from "./request-log-link";

type Form = [title: string, language: string, code: string];

/** Wrapped, a token would push all else out of sight. */
const HOLDS_TOKEN = /\S{250}/;

const pretty = (value: unknown): string => JSON.stringify(value, null, 2);

/** A request beside its answer. */
export function ExchangeView({ request, exchange }: { request: PlainRequest; exchange?: Exchange }): ReactNode {
  const t = useTranslations("playground.exchange");
  const answer = exchange?.answer;
  const token = exchange && tokensIn(exchange)?.access_token;
  const answerForms = ({ json, text, headers }: Answer): Form[] => [
    [t("body"), "json", json === undefined ? text : pretty(json)],
    ...(token
      ? [
          [
            t("token"),
            "json",
            pretty({ header: decodeProtectedHeader(token), claims: decodeJwt(token) }),
          ] satisfies Form,
        ]
      : []),
    [t("headers"), "http", headers.map((header) => header.join(": ")).join("\n")],
  ];

  return (
    <div className="grid gap-4 md:grid-cols-2">
      <div className="min-w-0 space-y-1.5">
        <h3 className="font-medium">{t("request")}</h3>
        <Forms
          label={t("request")}
          wrap={!HOLDS_TOKEN.test(asHttp(request))}
          forms={[
            ["HTTP", "http", asHttp(request)],
            ["curl", "sh", curlCommand(request)],
          ]}
        />
      </div>
      <div className="flex min-w-0 flex-col gap-1.5">
        <div className="flex items-center gap-2">
          <h3 className="font-medium">{t("answer")}</h3>
          <p role="status" className="flex">
            {exchange && (
              <Badge tone={answer?.status === 200 ? "success" : "danger"}>{answer?.status ?? t("none")}</Badge>
            )}
          </p>
        </div>
        {answer ? (
          <Forms label={t("answer")} forms={answerForms(answer)} wrap={answer.status !== 200} />
        ) : (
          <p className="grid flex-1 place-items-center rounded-lg border border-dashed p-4 text-center text-muted">
            {t(exchange ? "unreachable" : "notSent")}
          </p>
        )}
        {answer && answer.status !== 200 && <RequestLogLink />}
      </div>
    </div>
  );
}

function Forms({ label, forms, wrap }: { label: string; forms: Form[]; wrap: boolean }) {
  const [chosen, setChosen] = useState<string | null>(null);
  const tabs = forms.map(([title, language, code]) => ({
    title,
    code,
    wrap,
    shown: <Highlighted language={language} code={code} />,
  }));
  return <CodeTabs label={label} tabs={tabs} chosen={chosen} onChoose={setChosen} />;
}
