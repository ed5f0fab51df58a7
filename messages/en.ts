import accounts from "./en/accounts.json";
import common from "./en/common.json";
import documents from "./en/documents.json";
import participants from "./en/participants.json";
import scopes from "./en/scopes.json";

export const en = {
  accounts,
  common,
  documents,
  participants,
  scopes,
};
