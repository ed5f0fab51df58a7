import { documentOperations } from "./operations/documents";
import { meOperations } from "./operations/me";
import { networkOperations } from "./operations/network";
import { oauthOperations } from "./operations/oauth";
import { participantOperations } from "./operations/participants";
import { serverOperations } from "./operations/server";

export const OPERATIONS = {
  ...oauthOperations,
  ...meOperations,
  ...networkOperations,
  ...participantOperations,
  ...documentOperations,
  ...serverOperations,
};

export type OperationName = keyof typeof OPERATIONS;
