-- AlterTable
ALTER TABLE "mailbox_access" ADD COLUMN     "accounts" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "cps_folders" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "deliver_to" TEXT,
ADD COLUMN     "keep_fetched" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "template" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "zip" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "shown_file" (
    "mailbox_id" INTEGER NOT NULL,
    "scheme" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "folder" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kept" BOOLEAN NOT NULL,

    CONSTRAINT "shown_file_pkey" PRIMARY KEY ("mailbox_id","scheme","number")
);

-- CreateIndex
CREATE INDEX "shown_file_mailbox_id_scheme_folder_name_idx" ON "shown_file"("mailbox_id", "scheme", "folder", "name");
