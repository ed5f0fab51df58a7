import { meOperations } from "./operations/me";

export const OPERATIONS = {
  ...meOperations,
};

export type OperationName = keyof typeof OPERATIONS;
