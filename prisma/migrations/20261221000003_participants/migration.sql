CREATE TABLE "participants" (
  "id" TEXT NOT NULL,
  "accountId" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "countryCode" TEXT NOT NULL,
  "euVatId" TEXT,
  "rn" TEXT,
  "email" TEXT,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "archivedAt" TIMESTAMPTZ(3),
  CONSTRAINT "participants_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "participants_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "accounts" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "participants_accountId_id_idx" ON "participants" ("accountId", "id");

CREATE TABLE "claims" (
  "id" TEXT NOT NULL,
  "participantId" TEXT NOT NULL,
  "peppolId" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "claims_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "claims_participantId_fkey" FOREIGN KEY ("participantId") REFERENCES "participants" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "claims_participantId_key_key" ON "claims" ("participantId", "key");
CREATE INDEX "claims_key_id_idx" ON "claims" ("key", "id");

CREATE TABLE "holdings" (
  "network" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "claimId" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "holdings_pkey" PRIMARY KEY ("network", "key"),
  CONSTRAINT "holdings_claimId_fkey" FOREIGN KEY ("claimId") REFERENCES "claims" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "holdings_claimId_idx" ON "holdings" ("claimId");
