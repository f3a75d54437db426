-- CreateEnum
CREATE TYPE "message_state" AS ENUM ('waiting', 'sent', 'failed');

-- CreateTable
CREATE TABLE "alert" (
    "id" SERIAL NOT NULL,
    "rule" TEXT NOT NULL,
    "cause" TEXT,
    "title" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "remedy" TEXT NOT NULL,
    "opened_at" TIMESTAMPTZ(3) NOT NULL,
    "mailed_at" TIMESTAMPTZ(3),
    "assignee_id" INTEGER,
    "closed_at" TIMESTAMPTZ(3),
    "closed_by" TEXT,

    CONSTRAINT "alert_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "topics" TEXT[],
    "mailboxes" TEXT[],
    "with_document" BOOLEAN NOT NULL,
    "secret" TEXT NOT NULL,
    "old_secret" TEXT,
    "rotated_at" TIMESTAMPTZ(3),
    "paused" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "message_delivery" (
    "id" SERIAL NOT NULL,
    "uid" UUID NOT NULL,
    "webhook_id" INTEGER,
    "recipient" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "payload" JSONB NOT NULL,
    "alert_ids" INTEGER[],
    "test" BOOLEAN NOT NULL,
    "state" "message_state" NOT NULL,
    "tries" INTEGER NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "attempts" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "message_delivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "daily_figure" (
    "day" TEXT NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "clean" INTEGER NOT NULL,
    "flagged" INTEGER NOT NULL,
    "held" INTEGER NOT NULL,
    "faulty" INTEGER NOT NULL,
    "pickups" INTEGER NOT NULL,
    "pickup_seconds" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "daily_figure_pkey" PRIMARY KEY ("day","mailbox_id")
);

-- CreateTable
CREATE TABLE "outage" (
    "id" SERIAL NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "outage_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "alert_cause_key" ON "alert"("cause");

-- CreateIndex
CREATE INDEX "alert_closed_at_id_idx" ON "alert"("closed_at", "id");

-- CreateIndex
CREATE INDEX "alert_rule_id_idx" ON "alert"("rule", "id");

-- CreateIndex
CREATE INDEX "alert_rule_mailed_at_idx" ON "alert"("rule", "mailed_at");

-- CreateIndex
CREATE INDEX "alert_assignee_id_id_idx" ON "alert"("assignee_id", "id");

-- CreateIndex
CREATE INDEX "message_delivery_webhook_id_due_at_id_idx" ON "message_delivery"("webhook_id", "due_at", "id");

-- CreateIndex
CREATE INDEX "message_delivery_webhook_id_id_idx" ON "message_delivery"("webhook_id", "id");

-- CreateIndex
CREATE INDEX "message_delivery_state_id_idx" ON "message_delivery"("state", "id");

-- CreateIndex
CREATE INDEX "message_delivery_state_tries_idx" ON "message_delivery"("state", "tries");

-- CreateIndex
CREATE INDEX "message_delivery_created_at_idx" ON "message_delivery"("created_at");

-- CreateIndex
CREATE INDEX "message_delivery_alert_ids_idx" ON "message_delivery" USING GIN ("alert_ids");

-- CreateIndex
CREATE INDEX "daily_figure_mailbox_id_day_idx" ON "daily_figure"("mailbox_id", "day");

-- CreateIndex
CREATE INDEX "outage_ended_at_idx" ON "outage"("ended_at");

-- What happened before there were emails and webhooks is not told of now.
INSERT INTO "setting" ("key", "value")
SELECT 'followed-' || "name", json_build_object('last', "last", 'holes', '[]'::json)
FROM (SELECT 'event', max("id") FROM "event" UNION ALL SELECT 'cps_step', max("id") FROM "cps_step") AS "ends" ("name", "last")
WHERE "last" IS NOT NULL;
