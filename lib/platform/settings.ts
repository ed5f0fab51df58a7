import { resolve } from "node:path";
import { z } from "zod";
import { isCutByPassword } from "./postgres/url";
import { shared } from "./shared";

function whole(min: number, max: number, fallback: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error }).default(fallback);
}

function oneOf<const T extends readonly [string, ...string[]]>(...values: T): z.ZodType<T[number]> {
  return z.enum(values, { error: `must be one of ${values.join(", ")}` }).default(values[0] as never);
}

function address(protocol: RegExp, example: string): z.ZodType<string | undefined, string | undefined> {
  return z.url({ protocol, error: `must be an address such as ${example}` }).optional();
}

function secret(min: number): z.ZodType<string | undefined> {
  return z.string().min(min, `must be at least ${min} characters long`).optional();
}

const ENCODE_PASSWORD = "cannot be read as an address. Percent-encode its password: # as %23, / as %2F and ? as %3F";

const databaseAddress = z
  .string()
  .regex(/^postgres(ql)?:\/\//, "must be an address such as postgres://user:password@host/database")
  .refine((url) => !isCutByPassword(url), ENCODE_PASSWORD)
  .optional();

const environment = z.object({
  PORT: whole(1, 65_535, 3000),
  HOST: z.string().default("127.0.0.1"),
  APP_URL: address(/^https?$/, "https://id.example.com").refine(
    (url) => !url || /^https?:\/\/[^/?#@]+\/?$/i.test(url),
    "must be a scheme and a host, with no path, query or password",
  ),
  DATA_DIR: z.string().default(".data"),
  DATABASE_URL: databaseAddress,
  DATABASE_DIRECT_URL: databaseAddress,
  APP_SECRET: secret(16),
  TRUST_PROXY: whole(0, 10, 0),
  PRELOAD_PAGES: oneOf("true", "false"),
  ACCESS_TOKEN_SECONDS: whole(1, 86_400, 900),
  REFRESH_GRACE_SECONDS: whole(0, 3600, 60),
  RATE_LIMITS: oneOf("on", "off"),
  API_REQUESTS_PER_MINUTE: whole(1, 1_000_000_000, 30_000),
  ACCOUNT_STORAGE_GB: z.coerce.number({ error: "must be a number above 0, such as 50 or 0.5" }).positive().default(50),
  SIGN_UP: oneOf("open", "invite"),
  SMTP_URL: z
    .string()
    .refine((url) => !url.includes("@") || !isCutByPassword(url), ENCODE_PASSWORD)
    .optional()
    .pipe(address(/^smtps?$/, "smtps://user:password@mail.example.com")),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/, "must be an e-mail address")
    .optional(),
  SERVICE_NAME: z
    .string()
    .regex(/^[^\p{Cc}{}<>]{1,60}$/u, "must be one line of at most 60 characters, with none of { } < >")
    .default("Postern"),
  SUPPORT_EMAIL: z
    .string()
    .regex(/^[\w.+-]+@[\w.-]+$/, "must be an e-mail address, with no name before it")
    .optional(),
  TERMS_URL: address(/^https?$/, "https://example.com/terms"),
  PRIVACY_URL: address(/^https?$/, "https://example.com/privacy"),
  PEPPOL_NETWORK: oneOf("local", "test", "production"),
  PEPPOL_DNS_SERVER: z
    .string()
    .regex(/^(\[[\da-f:.]+\]|[\w.-]+)(:\d{1,5})?$/i, "must be host:port")
    .optional(),
  ACCESS_POINT_URL: address(/^https?$/, "https://ap.example.com"),
  ACCESS_POINT_TOKEN: z.string().optional(),
  ACCESS_POINT_INBOUND_SECRET: z.string().optional(),
  STRICT_OUTBOUND: oneOf("false", "true"),
  ALLOW_PRIVATE_URLS: oneOf("false", "true"),
  LOG_LEVEL: oneOf("info", "debug", "warn", "error", "silent"),
  METRICS_PORT: whole(0, 65_535, 0),
});

const schema = environment.transform((env) => ({
  port: env.PORT,
  host: env.HOST,
  /** The public origin and issuer, with no final slash. */
  appUrl: new URL(env.APP_URL ?? `http://localhost:${env.PORT}`).origin,
  dataDir: resolve(/* turbopackIgnore: true */ env.DATA_DIR),
  databaseUrl: env.DATABASE_URL,
  databaseDirectUrl: env.DATABASE_DIRECT_URL,
  appSecret: env.APP_SECRET,
  trustProxy: env.TRUST_PROXY,
  preloadPages: env.PRELOAD_PAGES === "true",
  accessTokenSeconds: env.ACCESS_TOKEN_SECONDS,
  refreshGraceSeconds: env.REFRESH_GRACE_SECONDS,
  rateLimits: env.RATE_LIMITS === "on",
  apiRequestsPerMinute: env.API_REQUESTS_PER_MINUTE,
  accountStorageGb: env.ACCOUNT_STORAGE_GB,
  signUp: env.SIGN_UP,
  smtpUrl: env.SMTP_URL,
  mailFrom: env.MAIL_FROM,
  serviceName: env.SERVICE_NAME,
  supportEmail: env.SUPPORT_EMAIL,
  termsUrl: env.TERMS_URL,
  privacyUrl: env.PRIVACY_URL,
  network: env.PEPPOL_NETWORK,
  dnsServer: env.PEPPOL_DNS_SERVER,
  accessPointUrl: env.ACCESS_POINT_URL,
  accessPointToken: env.ACCESS_POINT_TOKEN,
  accessPointInboundSecret: env.ACCESS_POINT_INBOUND_SECRET,
  strictOutbound: env.STRICT_OUTBOUND === "true",
  allowPrivateUrls: env.ALLOW_PRIVATE_URLS === "true",
  logLevel: env.LOG_LEVEL,
  /** 0 when metrics are off. */
  metricsPort: env.METRICS_PORT,
}));

export type Settings = z.output<typeof schema>;
export type Network = Settings["network"];

/** Throws one line that names the wrong setting, but never its value, which may be a secret. */
function parseSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.keys(environment.shape).map((name) => [name, env[name]?.trim() || undefined]);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.data?.databaseDirectUrl && !result.data.databaseUrl) {
    throw new Error("DATABASE_DIRECT_URL needs DATABASE_URL beside it.");
  }
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Error(`${String(issue?.path[0])} ${issue?.message}.`);
}

/** Read once. Start-up puts the embedded database's address and the generated secret in the environment first. */
export function settings(): Settings {
  return shared("settings", () => parseSettings(process.env));
}
