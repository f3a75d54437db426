-- CreateEnum
CREATE TYPE "transfer_direction" AS ENUM ('push', 'pull');

-- CreateEnum
CREATE TYPE "transfer_state" AS ENUM ('queued', 'running', 'awaiting', 'done', 'failed', 'cancelled', 'skipped');

-- AlterTable
ALTER TABLE "link" ADD COLUMN     "created_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "failed_over_at" TIMESTAMPTZ(3),
ADD COLUMN     "kind" TEXT NOT NULL,
ADD COLUMN     "name" TEXT NOT NULL,
ADD COLUMN     "next_pull_at" TIMESTAMPTZ(3),
ADD COLUMN     "options" JSONB NOT NULL,
ADD COLUMN     "paused" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "pull" BOOLEAN NOT NULL,
ADD COLUMN     "push" BOOLEAN NOT NULL,
ADD COLUMN     "queue_id" INTEGER NOT NULL,
ADD COLUMN     "removed_at" TIMESTAMPTZ(3),
ADD COLUMN     "stop_on_error" BOOLEAN NOT NULL,
ADD COLUMN     "stopped" TEXT,
ADD COLUMN     "triggers" BOOLEAN NOT NULL,
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "worked_at" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "transfer" ADD COLUMN     "asked_by" TEXT,
ADD COLUMN     "cancelled_by" TEXT,
ADD COLUMN     "checkpoint" JSONB,
ADD COLUMN     "created_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "direction" "transfer_direction" NOT NULL,
ADD COLUMN     "due_at" TIMESTAMPTZ(3) NOT NULL,
ADD COLUMN     "ended_at" TIMESTAMPTZ(3),
ADD COLUMN     "link_id" INTEGER NOT NULL,
ADD COLUMN     "moved" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "name" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "note" TEXT,
ADD COLUMN     "owner" TEXT,
ADD COLUMN     "size" BIGINT,
ADD COLUMN     "state" "transfer_state" NOT NULL,
ADD COLUMN     "tries" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "transfer_queue" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "width" INTEGER NOT NULL,
    "priority" INTEGER NOT NULL,
    "held" BOOLEAN NOT NULL DEFAULT false,
    "kib_per_second" INTEGER NOT NULL,

    CONSTRAINT "transfer_queue_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "link_site" (
    "id" SERIAL NOT NULL,
    "link_id" INTEGER NOT NULL,
    "secondary" BOOLEAN NOT NULL,
    "own" BOOLEAN NOT NULL,
    "host" TEXT NOT NULL,
    "port" INTEGER NOT NULL,
    "user" TEXT NOT NULL,
    "folder" TEXT NOT NULL,
    "password" TEXT,
    "private_key" TEXT,
    "pin" TEXT,
    "offered" TEXT,

    CONSTRAINT "link_site_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "transfer_attempt" (
    "id" SERIAL NOT NULL,
    "transfer_id" INTEGER NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),
    "fault" TEXT,
    "steps" JSONB NOT NULL DEFAULT '[]',
    "lines" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "transfer_attempt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "transfer_piece" (
    "transfer_id" INTEGER NOT NULL,
    "start" BIGINT NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "transfer_piece_pkey" PRIMARY KEY ("transfer_id","start")
);

-- CreateTable
CREATE TABLE "pulled_file" (
    "id" SERIAL NOT NULL,
    "link_id" INTEGER NOT NULL,
    "transfer_id" INTEGER NOT NULL,
    "file_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "place" TEXT,
    "size" BIGINT NOT NULL,
    "modified" TIMESTAMPTZ(3),
    "sha256" TEXT NOT NULL,

    CONSTRAINT "pulled_file_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "transfer_queue_name_key" ON "transfer_queue"("name");

-- CreateIndex
CREATE UNIQUE INDEX "link_site_link_id_secondary_key" ON "link_site"("link_id", "secondary");

-- CreateIndex
CREATE INDEX "transfer_attempt_transfer_id_id_idx" ON "transfer_attempt"("transfer_id", "id");

-- CreateIndex
CREATE INDEX "pulled_file_transfer_id_id_idx" ON "pulled_file"("transfer_id", "id");

-- CreateIndex
CREATE INDEX "pulled_file_file_id_idx" ON "pulled_file"("file_id");

-- CreateIndex
CREATE UNIQUE INDEX "pulled_file_link_id_place_key" ON "pulled_file"("link_id", "place");

-- CreateIndex
CREATE INDEX "link_mailbox_id_idx" ON "link"("mailbox_id");

-- CreateIndex
CREATE INDEX "link_next_pull_at_idx" ON "link"("next_pull_at");

-- CreateIndex
CREATE UNIQUE INDEX "transfer_entry_number_key" ON "transfer"("entry_number");

-- CreateIndex
CREATE INDEX "transfer_link_id_direction_state_entry_number_idx" ON "transfer"("link_id", "direction", "state", "entry_number");

-- CreateIndex
CREATE INDEX "transfer_link_id_id_idx" ON "transfer"("link_id", "id");

-- CreateIndex
CREATE INDEX "transfer_link_id_name_idx" ON "transfer"("link_id", "name");

-- CreateIndex
CREATE INDEX "transfer_state_id_idx" ON "transfer"("state", "id");

-- CreateIndex
CREATE INDEX "transfer_owner_idx" ON "transfer"("owner");

-- CreateIndex
CREATE INDEX "transfer_file_id_idx" ON "transfer"("file_id");

-- AddForeignKey
ALTER TABLE "link" ADD CONSTRAINT "link_queue_id_fkey" FOREIGN KEY ("queue_id") REFERENCES "transfer_queue"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "link_site" ADD CONSTRAINT "link_site_link_id_fkey" FOREIGN KEY ("link_id") REFERENCES "link"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer" ADD CONSTRAINT "transfer_link_id_fkey" FOREIGN KEY ("link_id") REFERENCES "link"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer_attempt" ADD CONSTRAINT "transfer_attempt_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "transfer"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer_piece" ADD CONSTRAINT "transfer_piece_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "transfer"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pulled_file" ADD CONSTRAINT "pulled_file_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "transfer"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
