import { checkVAT, countries } from "jsvat-next";
import type { Identifiers } from "./identifiers";

function weightedSum(digits: string, weights: readonly number[]): number {
  return weights.reduce((sum, weight, index) => sum + weight * Number(digits[index]), 0);
}

function passesIco(rn: string): boolean {
  return /^\d{8}$/.test(rn) && (11 - (weightedSum(rn, [8, 7, 6, 5, 4, 3, 2]) % 11)) % 10 === Number(rn[7]);
}

function passesAsVatId(vatId: string): boolean {
  const { isValid, isSupportedCountry } = checkVAT(vatId, countries);
  return isValid || !isSupportedCountry;
}

/** Outside Czechia and Slovakia, these registers issue the very number that the VAT ID is made of. */
const REGISTER_CHECKS: Readonly<Record<string, (rn: string) => boolean>> = {
  CZ: passesIco,
  SK: passesIco,
  BE: (rn) => passesAsVatId(`BE${rn}`),
  DK: (rn) => passesAsVatId(`DK${rn}`),
  FI: (rn) => passesAsVatId(`FI${rn}`),
  NO: (rn) => passesAsVatId(`NO${rn}`),
  SE: (rn) => passesAsVatId(`SE${rn}01`),
};

/** The numbers whose check digits are off. Registers have issued such numbers, so this only ever warns. */
export function failedChecksums({ countryCode, euVatId, rn }: Identifiers): ("euVatId" | "rn")[] {
  const failed: ("euVatId" | "rn")[] = [];
  if (euVatId && !passesAsVatId(euVatId)) failed.push("euVatId");
  if (rn && REGISTER_CHECKS[countryCode]?.(rn) === false) failed.push("rn");
  return failed;
}
