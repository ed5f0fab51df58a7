import { notFound } from "next/navigation";
import { isRefusal } from "@/lib/platform/refusal";

/** Shows the 404 page where the API would answer 404. */
export function orNotFound<Found>(finding: Promise<Found>): Promise<Found> {
  return finding.catch((error: unknown) => {
    if (isRefusal(error) && error.status === 404) notFound();
    throw error;
  });
}
