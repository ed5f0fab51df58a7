CREATE TABLE "grants" (
  "id" TEXT NOT NULL,
  "clientId" TEXT NOT NULL,
  "accountId" TEXT NOT NULL,
  "approvedById" TEXT,
  "scopes" TEXT[],
  "allParticipants" BOOLEAN NOT NULL,
  "participantIds" TEXT[],
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "lastUsedAt" TIMESTAMPTZ(3),
  "revokedAt" TIMESTAMPTZ(3),
  CONSTRAINT "grants_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "grants_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "clients" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "grants_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "accounts" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "grants_approvedById_fkey" FOREIGN KEY ("approvedById") REFERENCES "people" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);
CREATE INDEX "grants_accountId_clientId_idx" ON "grants" ("accountId", "clientId");
CREATE INDEX "grants_clientId_idx" ON "grants" ("clientId");

CREATE TABLE "authorization_codes" (
  "hash" TEXT NOT NULL,
  "grantId" TEXT NOT NULL,
  "chainId" TEXT NOT NULL,
  "generation" INTEGER NOT NULL,
  "redirectUri" TEXT NOT NULL,
  "codeChallenge" TEXT,
  "expiresAt" TIMESTAMPTZ(3) NOT NULL,
  "redeemedAt" TIMESTAMPTZ(3),
  CONSTRAINT "authorization_codes_pkey" PRIMARY KEY ("hash"),
  CONSTRAINT "authorization_codes_grantId_fkey" FOREIGN KEY ("grantId") REFERENCES "grants" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "authorization_codes_grantId_idx" ON "authorization_codes" ("grantId");

CREATE TABLE "chains" (
  "id" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "renewedAt" TIMESTAMPTZ(3) NOT NULL,
  "replaced" JSONB NOT NULL,
  "revokedAt" TIMESTAMPTZ(3),
  CONSTRAINT "chains_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "revoked_access_tokens" (
  "jti" TEXT NOT NULL,
  "expiresAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "revoked_access_tokens_pkey" PRIMARY KEY ("jti")
);

CREATE TABLE "signing_keys" (
  "kid" TEXT NOT NULL,
  "publicJwk" JSONB NOT NULL,
  "sealedJwk" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "signing_keys_pkey" PRIMARY KEY ("kid")
);
