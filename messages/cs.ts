import accounts from "./cs/accounts.json";
import common from "./cs/common.json";
import scopes from "./cs/scopes.json";

export const cs = {
  accounts,
  common,
  scopes,
};
