CREATE TYPE "WebhookStatus" AS ENUM ('pending', 'delivered', 'failed', 'withheld');

CREATE TABLE "webhook_endpoints" (
  "clientId" TEXT NOT NULL,
  "url" TEXT NOT NULL,
  "events" TEXT[],
  "sealedSecret" TEXT NOT NULL,
  "previousSealedSecret" TEXT,
  "previousExpiresAt" TIMESTAMPTZ(3),
  "busyUntil" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "webhook_endpoints_pkey" PRIMARY KEY ("clientId"),
  CONSTRAINT "webhook_endpoints_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "clients" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "webhook_messages" (
  "id" TEXT NOT NULL,
  "clientId" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "body" TEXT NOT NULL,
  "accountId" TEXT NOT NULL,
  "documentId" TEXT,
  "status" "WebhookStatus" NOT NULL,
  "dueAt" TIMESTAMPTZ(3),
  "giveUpAt" TIMESTAMPTZ(3) NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "webhook_messages_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "webhook_messages_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "webhook_endpoints" ("clientId") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "webhook_messages_clientId_id_idx" ON "webhook_messages" ("clientId", "id");
CREATE INDEX "webhook_messages_dueAt_idx" ON "webhook_messages" ("dueAt");

CREATE TABLE "webhook_attempts" (
  "id" TEXT NOT NULL,
  "messageId" TEXT NOT NULL,
  "url" TEXT NOT NULL,
  "responseStatus" INTEGER,
  "fault" TEXT,
  "durationMs" INTEGER NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "webhook_attempts_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "webhook_attempts_messageId_fkey" FOREIGN KEY ("messageId") REFERENCES "webhook_messages" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "webhook_attempts_messageId_idx" ON "webhook_attempts" ("messageId");
