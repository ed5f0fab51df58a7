CREATE TABLE "deliveries" (
  "documentId" TEXT NOT NULL,
  "network" TEXT NOT NULL,
  "instanceId" UUID NOT NULL,
  "senderCountry" TEXT NOT NULL,
  "documentType" TEXT NOT NULL,
  "process" TEXT NOT NULL,
  "submitted" BOOLEAN NOT NULL,
  "submissions" INTEGER NOT NULL,
  "acknowledged" BOOLEAN NOT NULL,
  "missingSince" TIMESTAMPTZ(3),
  "dueAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "deliveries_pkey" PRIMARY KEY ("documentId"),
  CONSTRAINT "deliveries_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "documents" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "deliveries_instanceId_key" ON "deliveries" ("instanceId");
CREATE INDEX "deliveries_dueAt_idx" ON "deliveries" ("dueAt");

CREATE TABLE "arrivals" (
  "fingerprint" TEXT NOT NULL,
  "instanceId" TEXT NOT NULL,
  "documentId" TEXT NOT NULL,
  CONSTRAINT "arrivals_pkey" PRIMARY KEY ("fingerprint"),
  CONSTRAINT "arrivals_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "documents" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "arrivals_documentId_key" ON "arrivals" ("documentId");
