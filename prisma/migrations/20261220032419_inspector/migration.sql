-- AlterTable
ALTER TABLE "entry" ADD COLUMN     "acknowledgement" TEXT;

-- AlterTable
ALTER TABLE "file" ADD COLUMN     "check_pending" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "corrects" INTEGER[] DEFAULT ARRAY[]::INTEGER[];

-- AlterTable
ALTER TABLE "finding" ADD COLUMN     "component_index" INTEGER,
ADD COLUMN     "expected" TEXT,
ADD COLUMN     "fix" JSONB,
ADD COLUMN     "found" TEXT;

-- CreateTable
CREATE TABLE "profile" (
    "id" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_by" TEXT NOT NULL,

    CONSTRAINT "profile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "document_rules" (
    "mailbox_id" INTEGER NOT NULL,
    "send_profile" TEXT NOT NULL,
    "receive_profile" TEXT NOT NULL,
    "acknowledge" TEXT NOT NULL,
    "answers" BOOLEAN NOT NULL,

    CONSTRAINT "document_rules_pkey" PRIMARY KEY ("mailbox_id")
);

-- CreateTable
CREATE TABLE "file_check" (
    "file_id" INTEGER NOT NULL,
    "profiles" JSONB NOT NULL,
    "file_headers" INTEGER[],

    CONSTRAINT "file_check_pkey" PRIMARY KEY ("file_id")
);

-- CreateTable
CREATE TABLE "correction" (
    "file_id" INTEGER NOT NULL,
    "original_id" INTEGER NOT NULL,
    "interchanges" INTEGER[],
    "reason" TEXT NOT NULL,
    "changes" JSONB NOT NULL,

    CONSTRAINT "correction_pkey" PRIMARY KEY ("file_id")
);

-- CreateTable
CREATE TABLE "sent_key" (
    "file_id" INTEGER NOT NULL,
    "interchange" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "messages" INTEGER NOT NULL,
    "awaited" BOOLEAN NOT NULL,
    "fault" TEXT,

    CONSTRAINT "sent_key_pkey" PRIMARY KEY ("file_id","interchange","key")
);

-- CreateTable
CREATE TABLE "acknowledgement" (
    "file_id" INTEGER NOT NULL,
    "segment_index" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "control" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "rejected" INTEGER NOT NULL,
    "reasons" TEXT[],
    "own" BOOLEAN NOT NULL,
    "about_file_id" INTEGER,

    CONSTRAINT "acknowledgement_pkey" PRIMARY KEY ("file_id","segment_index")
);

-- CreateTable
CREATE TABLE "counter" (
    "name" TEXT NOT NULL,
    "last" INTEGER NOT NULL,

    CONSTRAINT "counter_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "correction_original_id_idx" ON "correction"("original_id");

-- CreateIndex
CREATE INDEX "sent_key_key_idx" ON "sent_key"("key");

-- CreateIndex
CREATE INDEX "acknowledgement_key_idx" ON "acknowledgement"("key");

-- CreateIndex
CREATE INDEX "acknowledgement_about_file_id_idx" ON "acknowledgement"("about_file_id");

-- AddForeignKey
ALTER TABLE "document_rules" ADD CONSTRAINT "document_rules_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "file_check" ADD CONSTRAINT "file_check_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "correction" ADD CONSTRAINT "correction_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "correction" ADD CONSTRAINT "correction_original_id_fkey" FOREIGN KEY ("original_id") REFERENCES "file"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sent_key" ADD CONSTRAINT "sent_key_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "acknowledgement" ADD CONSTRAINT "acknowledgement_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE CASCADE ON UPDATE CASCADE;
