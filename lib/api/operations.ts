import { documentOperations } from "./operations/documents";
import { meOperations } from "./operations/me";
import { participantOperations } from "./operations/participants";

export const OPERATIONS = {
  ...meOperations,
  ...participantOperations,
  ...documentOperations,
};

export type OperationName = keyof typeof OPERATIONS;
