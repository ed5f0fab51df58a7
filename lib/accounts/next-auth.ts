import NextAuth, { AuthError, CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { clientAddress } from "@/lib/http/request-stamp";
import { log } from "@/lib/platform/log";
import { isDatabaseAway } from "@/lib/platform/outage";
import { isRefusal } from "@/lib/platform/refusal";
import { deriveKey } from "@/lib/platform/secrets";
import { settings } from "@/lib/platform/settings";
import { signInWithPassword } from "./check-password";
import { endSignIn, isSignedIn, SIGN_IN_SECONDS } from "./sign-ins";

declare module "next-auth" {
  interface Session {
    signInId?: string;
  }
}

/** Carries the reason for a failed sign-in through next-auth, which hides any other error. */
export class SignInFailure extends CredentialsSignin {
  constructor(readonly reason: unknown) {
    super();
    this.code = isRefusal(reason) ? reason.code : "unavailable";
  }
}

const passwordProvider = Credentials({
  credentials: { email: {}, password: {} },
  async authorize(sent: Record<string, unknown>, request) {
    const field = (name: string) => (typeof sent[name] === "string" ? sent[name] : "");
    const attempt = { email: field("email"), password: field("password"), device: field("device") };
    try {
      return { id: await signInWithPassword({ ...attempt, address: clientAddress(request.headers) }) };
    } catch (error) {
      throw isRefusal(error) || isDatabaseAway(error) ? new SignInFailure(error) : error;
    }
  },
});

function config(): NextAuthConfig {
  const { appUrl } = settings();
  const secure = appUrl.startsWith("https:");
  const cookie = (name: string) => ({ name: `${secure ? "__Host-" : ""}postern.${name}` });
  // Without this, next-auth builds addresses from X-Forwarded headers, and throws on any it cannot read.
  process.env.AUTH_URL = appUrl;
  return {
    secret: Buffer.from(deriveKey("sign-in cookie")).toString("base64url"),
    trustHost: true,
    basePath: "/api/auth",
    useSecureCookies: secure,
    // Cookies ignore ports, so the default names would clash with a developer's own Auth.js application on localhost.
    cookies: {
      sessionToken: cookie("session-token"),
      csrfToken: cookie("csrf-token"),
      callbackUrl: cookie("callback-url"),
    },
    session: { strategy: "jwt", maxAge: SIGN_IN_SECONDS },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    providers: [passwordProvider],
    callbacks: {
      // The cookie's subject is a sign-in's id. Throwing here would clear the cookie, so an outage must not.
      jwt: async ({ token }) => (token.sub && (await isSignedIn(token.sub).catch(() => true)) ? token : null),
      session: ({ session, token }) => ({ expires: session.expires, signInId: token.sub }),
      redirect: () => appUrl,
    },
    events: {
      async signOut(ended) {
        if ("token" in ended && ended.token?.sub) await endSignIn(ended.token.sub);
      },
    },
    logger: {
      error: (error) =>
        log()[error instanceof CredentialsSignin ? "debug" : "warn"](
          { cause: error instanceof AuthError ? error.type : error.name },
          "sign-in failed",
        ),
      warn: (code) => log().warn({ code }, "next-auth warning"),
    },
  };
}

export const { handlers, auth, signIn, signOut } = NextAuth(config);
