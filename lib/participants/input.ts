import { emailAddress } from "@/lib/accounts/email";
import { compact, parseParticipantId, participantKey } from "@/lib/peppol/participant-id";
import { Refusal } from "@/lib/platform/refusal";
import { excerpt, text } from "@/lib/platform/text";
import { normalizeCountryCode, normalizeRegistrationNumber, normalizeVatId, type Identifiers } from "./identifiers";

export const MAX_NAME_LENGTH = 200;
export const MAX_PEPPOL_IDS = 20;

/** A company as someone typed it. Null or an empty string clears a field; null `peppolIds` derives them afresh. */
export interface ParticipantInput {
  name: string;
  countryCode: string;
  euVatId?: string | null;
  rn?: string | null;
  email?: string | null;
  peppolIds?: readonly string[] | null;
}

export interface ParticipantFields extends Identifiers {
  name: string;
  email: string | null;
}

function refuse(field: keyof ParticipantInput, code: string, advice: string, typed: string): never {
  const value = excerpt(typed);
  throw new Refusal(422, code, `${field} "${value}" cannot be used. ${advice}`, { field, values: { value } });
}

function optional(typed: string | null | undefined, read: (typed: string) => string): string | null {
  return typed && compact(typed) ? read(typed) : null;
}

export function readFields(input: ParticipantInput): ParticipantFields {
  const name =
    text(MAX_NAME_LENGTH).min(1).safeParse(input.name).data ??
    refuse("name", "invalid_company_name", `Give a name of 1 to ${MAX_NAME_LENGTH} characters.`, input.name);
  const countryCode =
    normalizeCountryCode(input.countryCode) ??
    refuse("countryCode", "invalid_country", "Give a two-letter ISO 3166 code, such as CZ.", input.countryCode);
  const euVatId = optional(
    input.euVatId,
    (typed) =>
      normalizeVatId(typed, countryCode) ??
      refuse("euVatId", "invalid_vat_id", "Give a country prefix and a number, such as CZ12345678.", typed),
  );
  const rn = optional(
    input.rn,
    (typed) =>
      normalizeRegistrationNumber(typed, countryCode) ??
      refuse("rn", "invalid_rn", "Give the number from the company register, such as 12345678.", typed),
  );
  const email = optional(
    input.email,
    (typed) =>
      emailAddress.safeParse(typed).data ??
      refuse("email", "invalid_email", "Give one address, such as billing@example.com.", typed),
  );
  return { name, countryCode, euVatId, rn, email };
}

/** The IDs in their usual spelling, each once. */
export function readPeppolIds(typedIds: readonly string[]): string[] {
  const byKey = new Map<string, string>();
  for (const typed of typedIds) {
    const parsed = parseParticipantId(typed);
    if (parsed.fault) {
      refuse("peppolIds", parsed.fault === "scheme" ? "unknown_scheme" : "invalid_peppol_id", parsed.message, typed);
    }
    if (!byKey.has(participantKey(parsed.id))) byKey.set(participantKey(parsed.id), parsed.id);
  }
  if (byKey.size > MAX_PEPPOL_IDS) {
    throw new Refusal(422, "too_many_peppol_ids", `A company can have at most ${MAX_PEPPOL_IDS} peppolIds.`, {
      field: "peppolIds",
      values: { max: MAX_PEPPOL_IDS },
    });
  }
  return [...byKey.values()];
}
