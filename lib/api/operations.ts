import { documentOperations } from "./operations/documents";
import { meOperations } from "./operations/me";
import { networkOperations } from "./operations/network";
import { participantOperations } from "./operations/participants";

export const OPERATIONS = {
  ...meOperations,
  ...networkOperations,
  ...participantOperations,
  ...documentOperations,
};

export type OperationName = keyof typeof OPERATIONS;
