import accounts from "./en/accounts.json";
import common from "./en/common.json";
import scopes from "./en/scopes.json";

export const en = {
  accounts,
  common,
  scopes,
};
