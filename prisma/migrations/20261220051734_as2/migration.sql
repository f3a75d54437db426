-- AlterTable
ALTER TABLE "as2_message" ADD COLUMN     "accepted_as" TEXT,
ADD COLUMN     "as2_from" TEXT NOT NULL,
ADD COLUMN     "as2_to" TEXT NOT NULL,
ADD COLUMN     "certificate" TEXT,
ADD COLUMN     "compressed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "content_id" UUID,
ADD COLUMN     "created_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "direction" TEXT NOT NULL,
ADD COLUMN     "encrypted" TEXT,
ADD COLUMN     "mailbox" TEXT NOT NULL,
ADD COLUMN     "message_id" TEXT NOT NULL,
ADD COLUMN     "mics" TEXT[],
ADD COLUMN     "note" TEXT,
ADD COLUMN     "receipt" BYTEA,
ADD COLUMN     "receipt_at" TIMESTAMPTZ(3),
ADD COLUMN     "receipt_fault" TEXT,
ADD COLUMN     "receipt_later" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "receipt_signed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "signed" TEXT,
ADD COLUMN     "size" INTEGER NOT NULL,
ADD COLUMN     "state" TEXT NOT NULL,
ADD COLUMN     "transfer_id" INTEGER;

-- AlterTable
ALTER TABLE "as2_partner" ADD COLUMN     "as2_id" TEXT NOT NULL,
ADD COLUMN     "encrypted_to_id" INTEGER,
ADD COLUMN     "options" JSONB NOT NULL,
ADD COLUMN     "sign_with_id" INTEGER;

-- CreateTable
CREATE TABLE "as2_certificate" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER,
    "fingerprint" TEXT NOT NULL,
    "pem" TEXT NOT NULL,
    "sealed_key" TEXT,
    "subject" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "key_type" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "use_from" TIMESTAMPTZ(3),
    "last_seen_at" TIMESTAMPTZ(3),
    "added_at" TIMESTAMPTZ(3) NOT NULL,
    "retired_at" TIMESTAMPTZ(3),

    CONSTRAINT "as2_certificate_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "as2_certificate_mailbox_id_idx" ON "as2_certificate"("mailbox_id");

-- CreateIndex
CREATE UNIQUE INDEX "as2_message_accepted_as_key" ON "as2_message"("accepted_as");

-- CreateIndex
CREATE INDEX "as2_message_file_id_idx" ON "as2_message"("file_id");

-- CreateIndex
CREATE INDEX "as2_message_transfer_id_idx" ON "as2_message"("transfer_id");

-- CreateIndex
CREATE INDEX "as2_message_message_id_idx" ON "as2_message"("message_id");

-- CreateIndex
CREATE INDEX "as2_message_mailbox_id_idx" ON "as2_message"("mailbox", "id");

-- CreateIndex
CREATE INDEX "as2_message_state_id_idx" ON "as2_message"("state", "id");

-- CreateIndex
CREATE UNIQUE INDEX "as2_partner_as2_id_key" ON "as2_partner"("as2_id");

-- AddForeignKey
ALTER TABLE "as2_certificate" ADD CONSTRAINT "as2_certificate_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "as2_partner"("mailbox_id") ON DELETE CASCADE ON UPDATE CASCADE;
