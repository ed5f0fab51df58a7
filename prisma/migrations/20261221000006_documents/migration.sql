CREATE TYPE "Direction" AS ENUM ('incoming', 'outgoing');

CREATE TYPE "DocumentStatus" AS ENUM ('draft', 'queued', 'delivered', 'failed', 'received', 'processed');

CREATE TYPE "DocumentType" AS ENUM ('invoice', 'credit_note');

CREATE TABLE "files" (
  "id" TEXT NOT NULL,
  "size" INTEGER NOT NULL,
  "sha256" TEXT NOT NULL,
  "stagedAt" TIMESTAMPTZ(3),
  CONSTRAINT "files_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "files_stagedAt_idx" ON "files" ("stagedAt");

CREATE TABLE "file_chunks" (
  "fileId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "bytes" BYTEA NOT NULL,
  CONSTRAINT "file_chunks_pkey" PRIMARY KEY ("fileId", "position"),
  CONSTRAINT "file_chunks_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "files" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "documents" (
  "id" TEXT NOT NULL,
  "accountId" TEXT NOT NULL,
  "participantId" TEXT NOT NULL,
  "clientId" TEXT,
  "fileId" TEXT NOT NULL,
  "direction" "Direction" NOT NULL,
  "status" "DocumentStatus" NOT NULL,
  "type" "DocumentType",
  "number" TEXT,
  "issueDate" TEXT,
  "currency" TEXT,
  "total" TEXT,
  "senderPeppolId" TEXT NOT NULL,
  "senderName" TEXT,
  "recipientPeppolId" TEXT NOT NULL,
  "recipientName" TEXT,
  "documentTypeId" TEXT,
  "processId" TEXT,
  "searchText" TEXT NOT NULL,
  "errorCode" TEXT,
  "errorMessage" TEXT,
  "errorRetryable" BOOLEAN,
  "processedAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "documents_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "documents_participantId_fkey" FOREIGN KEY ("participantId") REFERENCES "participants" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "documents_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "clients" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
  CONSTRAINT "documents_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "files" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);
CREATE INDEX "documents_accountId_status_createdAt_id_idx" ON "documents" ("accountId", "status", "createdAt", "id");
CREATE INDEX "documents_participantId_status_createdAt_id_idx" ON "documents" ("participantId", "status", "createdAt", "id");
CREATE INDEX "documents_clientId_accountId_status_createdAt_id_idx" ON "documents" ("clientId", "accountId", "status", "createdAt", "id");
CREATE INDEX "documents_clientId_participantId_status_createdAt_id_idx" ON "documents" ("clientId", "participantId", "status", "createdAt", "id");
CREATE INDEX "documents_fileId_idx" ON "documents" ("fileId");

CREATE TABLE "idempotency_keys" (
  "accountId" TEXT NOT NULL,
  "clientId" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "documentId" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("accountId", "clientId", "key"),
  CONSTRAINT "idempotency_keys_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "documents" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "idempotency_keys_documentId_idx" ON "idempotency_keys" ("documentId");
CREATE INDEX "idempotency_keys_createdAt_idx" ON "idempotency_keys" ("createdAt");
