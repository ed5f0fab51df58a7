import accounts from "./cs/accounts.json";
import common from "./cs/common.json";
import documents from "./cs/documents.json";
import participants from "./cs/participants.json";
import scopes from "./cs/scopes.json";

export const cs = {
  accounts,
  common,
  documents,
  participants,
  scopes,
};
