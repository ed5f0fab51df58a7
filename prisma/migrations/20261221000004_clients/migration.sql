CREATE TYPE "ClientKind" AS ENUM ('api_key', 'application');

CREATE TABLE "clients" (
  "id" TEXT NOT NULL,
  "accountId" TEXT NOT NULL,
  "kind" "ClientKind" NOT NULL,
  "name" TEXT NOT NULL,
  "description" TEXT,
  "homepageUrl" TEXT,
  "privacyUrl" TEXT,
  "termsUrl" TEXT,
  "redirectUris" TEXT[],
  "scopes" TEXT[],
  "isPublic" BOOLEAN NOT NULL DEFAULT false,
  "requireClientAuth" BOOLEAN NOT NULL DEFAULT false,
  "generation" INTEGER NOT NULL DEFAULT 0,
  "verifiedAt" TIMESTAMPTZ(3),
  "lastUsedAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "deletedAt" TIMESTAMPTZ(3),
  CONSTRAINT "clients_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "clients_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "accounts" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "clients_accountId_idx" ON "clients" ("accountId");

CREATE TABLE "client_secrets" (
  "id" TEXT NOT NULL,
  "clientId" TEXT NOT NULL,
  "hash" TEXT NOT NULL,
  "lastFour" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "expiresAt" TIMESTAMPTZ(3),
  "lastUsedAt" TIMESTAMPTZ(3),
  CONSTRAINT "client_secrets_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "client_secrets_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "clients" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "client_secrets_clientId_hash_key" ON "client_secrets" ("clientId", "hash");

CREATE TABLE "client_logos" (
  "clientId" TEXT NOT NULL,
  "png" BYTEA NOT NULL,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "client_logos_pkey" PRIMARY KEY ("clientId"),
  CONSTRAINT "client_logos_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "clients" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "request_log" (
  "clientId" TEXT NOT NULL,
  "requestId" UUID NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL,
  "method" TEXT NOT NULL,
  "endpoint" TEXT NOT NULL,
  "status" INTEGER NOT NULL,
  "error" TEXT,
  "cause" TEXT,
  "durationMs" INTEGER NOT NULL,
  CONSTRAINT "request_log_pkey" PRIMARY KEY ("clientId", "requestId")
);
