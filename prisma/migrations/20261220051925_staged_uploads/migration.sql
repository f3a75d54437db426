-- AlterTable
ALTER TABLE "part_upload" ADD COLUMN     "actor" JSONB NOT NULL,
ADD COLUMN     "connection_id" INTEGER NOT NULL,
ADD COLUMN     "content_id" UUID NOT NULL,
ADD COLUMN     "path" TEXT,
ADD COLUMN     "sending" JSONB NOT NULL,
ADD COLUMN     "size" BIGINT NOT NULL,
ADD COLUMN     "staged_at" TIMESTAMPTZ(3) NOT NULL;

-- CreateTable
CREATE TABLE "sent_records" (
    "file_id" INTEGER NOT NULL,
    "record_length" INTEGER NOT NULL,
    "handling" TEXT NOT NULL,
    "truncate" BOOLEAN NOT NULL,

    CONSTRAINT "sent_records_pkey" PRIMARY KEY ("file_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "part_upload_mailbox_id_path_key" ON "part_upload"("mailbox_id", "path");
