-- CreateEnum
CREATE TYPE "cps_role" AS ENUM ('cpsOperator', 'accessOperator');

-- CreateEnum
CREATE TYPE "cps_calls" AS ENUM ('A', 'B', 'C', 'D');

-- CreateEnum
CREATE TYPE "cps_stage" AS ENUM ('draft', 'sent', 'handshaken', 'accepted', 'confirmed', 'switched', 'rejected', 'cancelled', 'timed_out');

-- CreateEnum
CREATE TYPE "cps_file_state" AS ENUM ('awaiting', 'handshaken', 'mimicked', 'unanswered', 'sent', 'returned', 'resubmitted', 'processed', 'repeat', 'ignored', 'rejected', 'held', 'dismissed');

-- CreateEnum
CREATE TYPE "cps_amendment_state" AS ENUM ('draft', 'sent', 'accepted', 'rejected', 'lapsed');

-- CreateEnum
CREATE TYPE "cps_answer" AS ENUM ('open', 'accepted', 'rejected');

-- CreateEnum
CREATE TYPE "cps_progress" AS ENUM ('pending', 'suspended', 'actual', 'ignored');

-- CreateEnum
CREATE TYPE "cps_verdict" AS ENUM ('matched', 'unknown', 'doubled', 'mismatched', 'missing');

-- CreateTable
CREATE TABLE "cps_operator" (
    "mailbox" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "cps_role" NOT NULL,
    "operator_id" TEXT NOT NULL,
    "local" BOOLEAN NOT NULL,
    "sandbox" BOOLEAN NOT NULL,
    "routing_prefix" TEXT,
    "reseller_id" TEXT,
    "batch_minutes" INTEGER NOT NULL DEFAULT 0,
    "batched_at" TIMESTAMPTZ(3),
    "first_file_number" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "cps_operator_pkey" PRIMARY KEY ("mailbox")
);

-- CreateTable
CREATE TABLE "cps_file" (
    "id" SERIAL NOT NULL,
    "owner" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "outgoing" BOOLEAN NOT NULL,
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "number" INTEGER,
    "record_count" INTEGER NOT NULL DEFAULT 0,
    "state" "cps_file_state" NOT NULL,
    "note" TEXT,
    "file_id" INTEGER NOT NULL,
    "sha256" TEXT,
    "entry" INTEGER,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "retries" INTEGER NOT NULL DEFAULT 0,
    "copy_ids" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "handshake_file_id" INTEGER,
    "rejected_as" TEXT,
    "error_codes" INTEGER[] DEFAULT ARRAY[]::INTEGER[],

    CONSTRAINT "cps_file_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_order" (
    "id" SERIAL NOT NULL,
    "desk" TEXT NOT NULL,
    "gateway" TEXT NOT NULL,
    "sandbox" BOOLEAN NOT NULL,
    "order_number" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "stage" "cps_stage" NOT NULL,
    "cli" TEXT NOT NULL,
    "postcode" TEXT,
    "option" "cps_calls",
    "routing_prefix" TEXT,
    "reseller_id" TEXT,
    "requested_date" TEXT,
    "centrex" BOOLEAN NOT NULL,
    "letter_reference" TEXT,
    "notification_number" TEXT,
    "own_use" TEXT,
    "switch_date" TEXT,
    "switch_time" TEXT,
    "error_codes" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "suffix" INTEGER NOT NULL DEFAULT 0,
    "cps_file_id" INTEGER,
    "sent_at" TIMESTAMPTZ(3),
    "ended_on" TEXT,
    "due_at" TIMESTAMPTZ(3),
    "due_for" TEXT,
    "review" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "created_by" TEXT NOT NULL,

    CONSTRAINT "cps_order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_amendment" (
    "order_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "suffix" INTEGER NOT NULL,
    "switch_date" TEXT,
    "own_use" TEXT NOT NULL,
    "state" "cps_amendment_state" NOT NULL,
    "error_codes" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "cps_file_id" INTEGER,
    "sent_at" TIMESTAMPTZ(3),

    CONSTRAINT "cps_amendment_pkey" PRIMARY KEY ("order_id","position")
);

-- CreateTable
CREATE TABLE "cps_step" (
    "id" SERIAL NOT NULL,
    "order_id" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor_name" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "file_id" INTEGER,
    "record" INTEGER,
    "code_list" TEXT,
    "error_codes" INTEGER[] DEFAULT ARRAY[]::INTEGER[],

    CONSTRAINT "cps_step_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_tally" (
    "desk" TEXT NOT NULL,
    "stage" "cps_stage" NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "cps_tally_pkey" PRIMARY KEY ("desk","stage")
);

-- CreateTable
CREATE TABLE "cps_cancel_other" (
    "id" SERIAL NOT NULL,
    "desk" TEXT NOT NULL,
    "gateway" TEXT NOT NULL,
    "order_number" TEXT NOT NULL,
    "order_id" INTEGER,
    "cli" TEXT NOT NULL,
    "reseller_id" TEXT,
    "own_use" TEXT,
    "reasons" INTEGER[],
    "answer" "cps_answer" NOT NULL,
    "file_id" INTEGER NOT NULL,
    "record" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cps_cancel_other_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_stray" (
    "id" SERIAL NOT NULL,
    "owner" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "cli" TEXT NOT NULL,
    "order_id" INTEGER,
    "summary" TEXT NOT NULL,
    "file_id" INTEGER NOT NULL,
    "record" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "open" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "cps_stray_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_notification" (
    "id" SERIAL NOT NULL,
    "desk" TEXT NOT NULL,
    "gateway" TEXT NOT NULL,
    "cli" TEXT NOT NULL,
    "record_type" TEXT NOT NULL,
    "option" "cps_calls" NOT NULL,
    "state" "cps_progress" NOT NULL,
    "switch_date" TEXT,
    "switch_time" TEXT,
    "notification_number" TEXT,
    "reseller_id" TEXT,
    "gaining_provider" TEXT,
    "records" JSONB NOT NULL,
    "invites" BOOLEAN NOT NULL,
    "order_id" INTEGER,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cps_notification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_line" (
    "gateway" TEXT NOT NULL,
    "cli" TEXT NOT NULL,
    "postcode" TEXT NOT NULL,
    "centrex" BOOLEAN NOT NULL,
    "active" BOOLEAN NOT NULL,
    "services" JSONB NOT NULL,

    CONSTRAINT "cps_line_pkey" PRIMARY KEY ("gateway","cli")
);

-- CreateTable
CREATE TABLE "cps_gateway_order" (
    "id" SERIAL NOT NULL,
    "gateway" TEXT NOT NULL,
    "desk" TEXT NOT NULL,
    "order_number" TEXT NOT NULL,
    "record_type" TEXT NOT NULL,
    "activity" TEXT NOT NULL,
    "stage" "cps_stage" NOT NULL,
    "cli" TEXT NOT NULL,
    "option" "cps_calls",
    "letter_reference" TEXT,
    "echo" JSONB NOT NULL,
    "requested_date" TEXT,
    "earliest_date" TEXT NOT NULL,
    "switch_date" TEXT,
    "due_on" TEXT,
    "ceases" JSONB NOT NULL,
    "error_codes" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "alarm" TEXT,
    "answer" "cps_answer",
    "file_id" INTEGER NOT NULL,
    "record" INTEGER NOT NULL,
    "received_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cps_gateway_order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_letter" (
    "gateway" TEXT NOT NULL,
    "desk" TEXT NOT NULL,
    "reference" TEXT NOT NULL,

    CONSTRAINT "cps_letter_pkey" PRIMARY KEY ("gateway","desk","reference")
);

-- CreateTable
CREATE TABLE "cps_line_change" (
    "id" SERIAL NOT NULL,
    "gateway" TEXT NOT NULL,
    "cli" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "state" "cps_progress" NOT NULL,
    "date" TEXT NOT NULL,
    "due_on" TEXT,
    "new_cli" TEXT,
    "new_postcode" TEXT,
    "numbers" TEXT[],
    "services" JSONB NOT NULL,
    "alarm" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cps_line_change_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_fee" (
    "id" SERIAL NOT NULL,
    "gateway" TEXT NOT NULL,
    "desk" TEXT NOT NULL,
    "day" TEXT NOT NULL,
    "charge" JSONB NOT NULL,
    "billed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "cps_fee_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_bill" (
    "id" SERIAL NOT NULL,
    "desk" TEXT NOT NULL,
    "gateway" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "file_id" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "period_start" TEXT NOT NULL,
    "period_end" TEXT NOT NULL,
    "totals" JSONB NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cps_bill_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_bill_line" (
    "id" SERIAL NOT NULL,
    "bill_id" INTEGER NOT NULL,
    "row" INTEGER,
    "order_id" INTEGER,
    "order_number" TEXT NOT NULL,
    "day" TEXT NOT NULL,
    "order_type" TEXT NOT NULL,
    "transaction_type" TEXT NOT NULL,
    "cli" TEXT NOT NULL,
    "pence" BIGINT NOT NULL,
    "verdict" "cps_verdict" NOT NULL,
    "note" TEXT NOT NULL,

    CONSTRAINT "cps_bill_line_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cps_code" (
    "list" TEXT NOT NULL,
    "code" INTEGER NOT NULL,
    "label" TEXT NOT NULL,

    CONSTRAINT "cps_code_pkey" PRIMARY KEY ("list","code")
);

-- CreateTable
CREATE TABLE "cps_reseller" (
    "reseller_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "cps_reseller_pkey" PRIMARY KEY ("reseller_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "cps_operator_sandbox_role_operator_id_key" ON "cps_operator"("sandbox", "role", "operator_id");

-- CreateIndex
CREATE UNIQUE INDEX "cps_file_entry_key" ON "cps_file"("entry");

-- CreateIndex
CREATE INDEX "cps_file_owner_peer_name_idx" ON "cps_file"("owner", "peer", "name");

-- CreateIndex
CREATE INDEX "cps_file_state_id_idx" ON "cps_file"("state", "id");

-- CreateIndex
CREATE INDEX "cps_file_file_id_idx" ON "cps_file"("file_id");

-- CreateIndex
CREATE UNIQUE INDEX "cps_order_order_number_key" ON "cps_order"("order_number");

-- CreateIndex
CREATE INDEX "cps_order_stage_id_idx" ON "cps_order"("stage", "id");

-- CreateIndex
CREATE INDEX "cps_order_desk_stage_id_idx" ON "cps_order"("desk", "stage", "id");

-- CreateIndex
CREATE INDEX "cps_order_kind_id_idx" ON "cps_order"("kind", "id");

-- CreateIndex
CREATE INDEX "cps_order_review_id_idx" ON "cps_order"("review", "id");

-- CreateIndex
CREATE INDEX "cps_order_cli_idx" ON "cps_order"("cli");

-- CreateIndex
CREATE INDEX "cps_order_cps_file_id_idx" ON "cps_order"("cps_file_id");

-- CreateIndex
CREATE INDEX "cps_order_due_at_idx" ON "cps_order"("due_at");

-- CreateIndex
CREATE INDEX "cps_order_created_at_idx" ON "cps_order"("created_at");

-- CreateIndex
CREATE INDEX "cps_order_desk_ended_on_idx" ON "cps_order"("desk", "ended_on");

-- CreateIndex
CREATE INDEX "cps_amendment_state_idx" ON "cps_amendment"("state");

-- CreateIndex
CREATE INDEX "cps_step_order_id_idx" ON "cps_step"("order_id");

-- CreateIndex
CREATE INDEX "cps_step_file_id_idx" ON "cps_step"("file_id");

-- CreateIndex
CREATE INDEX "cps_cancel_other_answer_id_idx" ON "cps_cancel_other"("answer", "id");

-- CreateIndex
CREATE INDEX "cps_cancel_other_order_id_idx" ON "cps_cancel_other"("order_id");

-- CreateIndex
CREATE UNIQUE INDEX "cps_cancel_other_desk_gateway_order_number_key" ON "cps_cancel_other"("desk", "gateway", "order_number");

-- CreateIndex
CREATE INDEX "cps_stray_open_id_idx" ON "cps_stray"("open", "id");

-- CreateIndex
CREATE INDEX "cps_notification_cli_idx" ON "cps_notification"("cli");

-- CreateIndex
CREATE INDEX "cps_notification_state_id_idx" ON "cps_notification"("state", "id");

-- CreateIndex
CREATE INDEX "cps_notification_invites_id_idx" ON "cps_notification"("invites", "id");

-- CreateIndex
CREATE INDEX "cps_notification_notification_number_idx" ON "cps_notification"("notification_number");

-- CreateIndex
CREATE INDEX "cps_line_cli_idx" ON "cps_line"("cli");

-- CreateIndex
CREATE INDEX "cps_gateway_order_gateway_id_idx" ON "cps_gateway_order"("gateway", "id");

-- CreateIndex
CREATE INDEX "cps_gateway_order_gateway_stage_id_idx" ON "cps_gateway_order"("gateway", "stage", "id");

-- CreateIndex
CREATE INDEX "cps_gateway_order_gateway_due_on_idx" ON "cps_gateway_order"("gateway", "due_on");

-- CreateIndex
CREATE INDEX "cps_gateway_order_cli_idx" ON "cps_gateway_order"("cli");

-- CreateIndex
CREATE INDEX "cps_gateway_order_order_number_idx" ON "cps_gateway_order"("order_number");

-- CreateIndex
CREATE INDEX "cps_gateway_order_alarm_idx" ON "cps_gateway_order"("alarm");

-- CreateIndex
CREATE UNIQUE INDEX "cps_gateway_order_gateway_desk_order_number_key" ON "cps_gateway_order"("gateway", "desk", "order_number");

-- CreateIndex
CREATE INDEX "cps_line_change_gateway_due_on_idx" ON "cps_line_change"("gateway", "due_on");

-- CreateIndex
CREATE INDEX "cps_line_change_cli_idx" ON "cps_line_change"("cli");

-- CreateIndex
CREATE INDEX "cps_line_change_new_cli_idx" ON "cps_line_change"("new_cli");

-- CreateIndex
CREATE INDEX "cps_line_change_alarm_idx" ON "cps_line_change"("alarm");

-- CreateIndex
CREATE INDEX "cps_fee_billed_gateway_desk_day_idx" ON "cps_fee"("billed", "gateway", "desk", "day");

-- CreateIndex
CREATE UNIQUE INDEX "cps_bill_desk_gateway_fingerprint_key" ON "cps_bill"("desk", "gateway", "fingerprint");

-- CreateIndex
CREATE INDEX "cps_bill_line_bill_id_verdict_id_idx" ON "cps_bill_line"("bill_id", "verdict", "id");

-- CreateIndex
CREATE INDEX "cps_bill_line_bill_id_id_idx" ON "cps_bill_line"("bill_id", "id");

-- CreateIndex
CREATE INDEX "cps_bill_line_order_id_idx" ON "cps_bill_line"("order_id");

-- AddForeignKey
ALTER TABLE "cps_amendment" ADD CONSTRAINT "cps_amendment_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "cps_order"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "cps_step" ADD CONSTRAINT "cps_step_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "cps_order"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "cps_bill_line" ADD CONSTRAINT "cps_bill_line_bill_id_fkey" FOREIGN KEY ("bill_id") REFERENCES "cps_bill"("id") ON DELETE CASCADE ON UPDATE CASCADE;
