import { cookies } from "next/headers";
import { settings } from "@/lib/platform/settings";
import { deviceToken } from "./check-password";
import { SignInFailure, signIn, signOut } from "./next-auth";

const DEVICE_COOKIE = "postern.device";
const YEAR_SECONDS = 365 * 86_400;

export async function setLastingCookie(name: string, value: string): Promise<void> {
  const secure = settings().appUrl.startsWith("https:");
  (await cookies()).set(name, value, { httpOnly: true, sameSite: "lax", secure, maxAge: YEAR_SECONDS });
}

/** Marks this browser as the person's own, so that nobody else's wrong guesses count against it. */
export async function trustBrowser(email: string): Promise<void> {
  await setLastingCookie(DEVICE_COOKIE, await deviceToken(email));
}

export async function signInBrowser(email = "", password = ""): Promise<void> {
  const device = (await cookies()).get(DEVICE_COOKIE)?.value ?? "";
  try {
    await signIn("credentials", { email, password, device, redirect: false });
  } catch (error) {
    throw error instanceof SignInFailure ? error.reason : error;
  }
  await trustBrowser(email);
}

export async function signOutBrowser(): Promise<void> {
  await signOut({ redirect: false });
}
