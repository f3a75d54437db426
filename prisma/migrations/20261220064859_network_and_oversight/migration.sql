-- Search finds part of an identifier by its trigrams. This must come before the index that uses them.
DO $$
BEGIN
    CREATE EXTENSION IF NOT EXISTS pg_trgm;
EXCEPTION
    WHEN insufficient_privilege THEN
        RAISE EXCEPTION 'search needs the pg_trgm extension, which the database user % may not create: have an administrator run "CREATE EXTENSION pg_trgm" in the database %, then start Postroom again',
            current_user, current_database();
    WHEN feature_not_supported OR undefined_file THEN
        RAISE EXCEPTION 'search needs the pg_trgm extension, which this server lacks: install PostgreSQL''s contrib package, then start Postroom again';
END
$$;

-- CreateEnum
CREATE TYPE "message_state" AS ENUM ('waiting', 'sent', 'failed');

-- CreateEnum
CREATE TYPE "transfer_direction" AS ENUM ('push', 'pull');

-- CreateEnum
CREATE TYPE "transfer_state" AS ENUM ('queued', 'running', 'awaiting', 'done', 'failed', 'cancelled', 'skipped');

-- CreateEnum
CREATE TYPE "search_kind" AS ENUM ('event', 'entry', 'file', 'document', 'cpsOrder', 'order', 'partner');

-- AlterEnum
ALTER TYPE "role" ADD VALUE 'partner';

-- AlterTable
ALTER TABLE "api_token" ADD COLUMN     "partner_id" INTEGER;

-- AlterTable
ALTER TABLE "file" ADD COLUMN     "purged_at" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "session" ADD COLUMN     "sso" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "user" ADD COLUMN     "partner_id" INTEGER;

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

-- CreateTable
CREATE TABLE "idempotency_key" (
    "caller" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "status" INTEGER NOT NULL,
    "answer" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "idempotency_key_pkey" PRIMARY KEY ("caller","key")
);

-- CreateTable
CREATE TABLE "as2_partner" (
    "mailbox_id" INTEGER NOT NULL,
    "as2_id" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "sign_with_id" INTEGER,
    "encrypted_to_id" INTEGER,

    CONSTRAINT "as2_partner_pkey" PRIMARY KEY ("mailbox_id")
);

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

-- CreateTable
CREATE TABLE "as2_message" (
    "id" SERIAL NOT NULL,
    "direction" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "mailbox" TEXT NOT NULL,
    "as2_from" TEXT NOT NULL,
    "as2_to" TEXT NOT NULL,
    "message_id" TEXT NOT NULL,
    "accepted_as" TEXT,
    "file_id" INTEGER,
    "transfer_id" INTEGER,
    "signed" TEXT,
    "encrypted" TEXT,
    "compressed" BOOLEAN NOT NULL DEFAULT false,
    "mics" TEXT[],
    "certificate" TEXT,
    "content_id" UUID,
    "size" INTEGER NOT NULL,
    "note" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "receipt" BYTEA,
    "receipt_signed" BOOLEAN NOT NULL DEFAULT false,
    "receipt_later" BOOLEAN NOT NULL DEFAULT false,
    "receipt_at" TIMESTAMPTZ(3),
    "receipt_fault" TEXT,

    CONSTRAINT "as2_message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "catalogue_item" (
    "id" SERIAL NOT NULL,
    "catalogue" TEXT NOT NULL,
    "supplier_id" INTEGER NOT NULL,
    "buyer" TEXT NOT NULL,
    "test" BOOLEAN NOT NULL,
    "product_key" TEXT NOT NULL,
    "words" TEXT NOT NULL,
    "stems" TEXT[],
    "data" JSONB NOT NULL,
    "withdrawn" BOOLEAN NOT NULL,
    "rank" TEXT NOT NULL,
    "file_id" INTEGER NOT NULL,

    CONSTRAINT "catalogue_item_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "seal" (
    "event_id" BIGINT NOT NULL,
    "previous_id" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "seal_pkey" PRIMARY KEY ("event_id")
);

-- CreateTable
CREATE TABLE "legal_hold" (
    "id" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "key" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "file_ids" INTEGER[],
    "placed_at" TIMESTAMPTZ(3) NOT NULL,
    "placed_by" TEXT NOT NULL,
    "released_at" TIMESTAMPTZ(3),
    "released_by" TEXT,

    CONSTRAINT "legal_hold_pkey" PRIMARY KEY ("id")
);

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
CREATE TABLE "link" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "queue_id" INTEGER NOT NULL,
    "push" BOOLEAN NOT NULL,
    "pull" BOOLEAN NOT NULL,
    "triggers" BOOLEAN NOT NULL,
    "stop_on_error" BOOLEAN NOT NULL,
    "options" JSONB NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "stopped" TEXT,
    "failed_over_at" TIMESTAMPTZ(3),
    "next_pull_at" TIMESTAMPTZ(3),
    "worked_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "removed_at" TIMESTAMPTZ(3),

    CONSTRAINT "link_pkey" PRIMARY KEY ("id")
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
CREATE TABLE "transfer" (
    "id" SERIAL NOT NULL,
    "link_id" INTEGER NOT NULL,
    "direction" "transfer_direction" NOT NULL,
    "state" "transfer_state" NOT NULL,
    "file_id" INTEGER,
    "entry_number" INTEGER,
    "asked_by" TEXT,
    "name" TEXT NOT NULL DEFAULT '',
    "size" BIGINT,
    "moved" BIGINT NOT NULL DEFAULT 0,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "owner" TEXT,
    "cancelled_by" TEXT,
    "checkpoint" JSONB,
    "note" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "transfer_pkey" PRIMARY KEY ("id")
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

-- CreateTable
CREATE TABLE "mailbox_access" (
    "mailbox_id" INTEGER NOT NULL,
    "view" TEXT NOT NULL,
    "encryption" TEXT NOT NULL,
    "allow" TEXT[],
    "deny" TEXT[],
    "password_days" INTEGER,
    "template" TEXT NOT NULL DEFAULT '',
    "zip" BOOLEAN NOT NULL DEFAULT false,
    "keep_fetched" BOOLEAN NOT NULL DEFAULT false,
    "deliver_to" TEXT,
    "accounts" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "cps_folders" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "mailbox_access_pkey" PRIMARY KEY ("mailbox_id")
);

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

-- CreateTable
CREATE TABLE "mailbox_key" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "comment" TEXT NOT NULL,
    "added_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "mailbox_key_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "login_failure" (
    "name" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "failed_at" TIMESTAMPTZ(3) NOT NULL,
    "address" TEXT NOT NULL,

    CONSTRAINT "login_failure_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "offender" (
    "address" TEXT NOT NULL,
    "violations" INTEGER NOT NULL,
    "last_at" TIMESTAMPTZ(3) NOT NULL,
    "last_reason" TEXT NOT NULL,
    "blocked_at" TIMESTAMPTZ(3),

    CONSTRAINT "offender_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "listener" (
    "name" TEXT NOT NULL,
    "mode" TEXT NOT NULL,

    CONSTRAINT "listener_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "listener_port" (
    "owner" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "port" INTEGER,
    "fault" TEXT,

    CONSTRAINT "listener_port_pkey" PRIMARY KEY ("owner","name")
);

-- CreateTable
CREATE TABLE "connection" (
    "id" SERIAL NOT NULL,
    "listener" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "mailbox_id" INTEGER,
    "terminal_of" INTEGER,
    "encrypted" BOOLEAN NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),
    "ending" TEXT,
    "cut_by" TEXT,
    "violations" INTEGER NOT NULL DEFAULT 0,
    "bytes_in" BIGINT NOT NULL DEFAULT 0,
    "bytes_out" BIGINT NOT NULL DEFAULT 0,
    "progress" JSONB,

    CONSTRAINT "connection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "connection_line" (
    "connection_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "kind" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "file_id" INTEGER,

    CONSTRAINT "connection_line_pkey" PRIMARY KEY ("connection_id","position")
);

-- CreateTable
CREATE TABLE "authenticator" (
    "user_id" INTEGER NOT NULL,
    "secret" TEXT NOT NULL,
    "confirmed" BOOLEAN NOT NULL DEFAULT false,
    "last_step" INTEGER NOT NULL DEFAULT 0,
    "recovery_hashes" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "authenticator_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "sso_identity" (
    "user_id" INTEGER NOT NULL,
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,

    CONSTRAINT "sso_identity_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "search_backlog" (
    "id" BIGSERIAL NOT NULL,
    "kind" "search_kind" NOT NULL,
    "keys" BIGINT[],

    CONSTRAINT "search_backlog_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "search_row" (
    "kind" "search_kind" NOT NULL,
    "key" BIGINT NOT NULL,
    "part" INTEGER NOT NULL,
    "piece" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "file_id" INTEGER,
    "interchange" INTEGER NOT NULL,
    "mailboxes" TEXT[],
    "title" TEXT,
    "terms" JSONB NOT NULL,
    "words" TEXT[],
    "text" TEXT NOT NULL,

    CONSTRAINT "search_row_pkey" PRIMARY KEY ("key","kind","part","piece")
);

-- CreateTable
CREATE TABLE "saved_search" (
    "id" SERIAL NOT NULL,
    "owner" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "filter" JSONB NOT NULL,

    CONSTRAINT "saved_search_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_order" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "buyer_id" INTEGER NOT NULL,
    "supplier_id" INTEGER NOT NULL,
    "test" BOOLEAN NOT NULL,
    "number" TEXT NOT NULL,
    "number_key" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "variety" TEXT,
    "date" TEXT NOT NULL,
    "due_on" TEXT,
    "deliver_to" TEXT NOT NULL,
    "currency" TEXT,
    "value" TEXT,
    "stage" TEXT NOT NULL,
    "uninvoiced" BOOLEAN NOT NULL,
    "mismatched" BOOLEAN NOT NULL,
    "difference" TEXT,
    "accepted" TEXT,
    "lines" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "trade_order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_document" (
    "id" SERIAL NOT NULL,
    "file_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "interchange" INTEGER NOT NULL,
    "buyer" TEXT NOT NULL,
    "supplier" TEXT NOT NULL,
    "test" BOOLEAN NOT NULL,
    "kind" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "number" TEXT NOT NULL,
    "number_key" TEXT NOT NULL,
    "products" TEXT[],
    "pallets" TEXT[],
    "data" JSONB NOT NULL,
    "belongs_to" TEXT,
    "corrected_by" INTEGER,
    "received_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "trade_document_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_link" (
    "id" SERIAL NOT NULL,
    "document_id" INTEGER NOT NULL,
    "quoted" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "order_id" INTEGER,
    "choices" JSONB NOT NULL DEFAULT '{}',
    "problem" TEXT,
    "dismissed" BOOLEAN NOT NULL DEFAULT false,
    "waiting" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "trade_link_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_series" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "test" BOOLEAN NOT NULL,
    "runs" JSONB NOT NULL,
    "missing" BOOLEAN NOT NULL,
    "file_id" INTEGER NOT NULL,

    CONSTRAINT "trade_series_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trade_return" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "buyer" TEXT NOT NULL,
    "supplier" TEXT NOT NULL,
    "number" TEXT NOT NULL,
    "rans" TEXT[],
    "stage" TEXT NOT NULL,
    "requested" DOUBLE PRECISION NOT NULL,
    "authorised" DOUBLE PRECISION NOT NULL,
    "sent" DOUBLE PRECISION NOT NULL,
    "problem" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "trade_return_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "part_upload" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "path" TEXT,
    "connection_id" INTEGER NOT NULL,
    "content_id" UUID NOT NULL,
    "size" BIGINT NOT NULL,
    "sending" JSONB NOT NULL,
    "actor" JSONB NOT NULL,
    "staged_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "part_upload_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sent_records" (
    "file_id" INTEGER NOT NULL,
    "record_length" INTEGER NOT NULL,
    "handling" TEXT NOT NULL,
    "truncate" BOOLEAN NOT NULL,

    CONSTRAINT "sent_records_pkey" PRIMARY KEY ("file_id")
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

-- CreateIndex
CREATE INDEX "idempotency_key_created_at_idx" ON "idempotency_key"("created_at");

-- CreateIndex
CREATE UNIQUE INDEX "as2_partner_as2_id_key" ON "as2_partner"("as2_id");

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
CREATE INDEX "catalogue_item_supplier_id_id_idx" ON "catalogue_item"("supplier_id", "id");

-- CreateIndex
CREATE INDEX "catalogue_item_product_key_idx" ON "catalogue_item"("product_key");

-- CreateIndex
CREATE INDEX "catalogue_item_stems_idx" ON "catalogue_item" USING GIN ("stems");

-- CreateIndex
CREATE UNIQUE INDEX "catalogue_item_catalogue_product_key_key" ON "catalogue_item"("catalogue", "product_key");

-- CreateIndex
CREATE INDEX "legal_hold_released_at_id_idx" ON "legal_hold"("released_at", "id");

-- CreateIndex
CREATE UNIQUE INDEX "transfer_queue_name_key" ON "transfer_queue"("name");

-- CreateIndex
CREATE INDEX "link_mailbox_id_idx" ON "link"("mailbox_id");

-- CreateIndex
CREATE INDEX "link_next_pull_at_idx" ON "link"("next_pull_at");

-- CreateIndex
CREATE UNIQUE INDEX "link_site_link_id_secondary_key" ON "link_site"("link_id", "secondary");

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

-- CreateIndex
CREATE INDEX "transfer_attempt_transfer_id_id_idx" ON "transfer_attempt"("transfer_id", "id");

-- CreateIndex
CREATE INDEX "pulled_file_transfer_id_id_idx" ON "pulled_file"("transfer_id", "id");

-- CreateIndex
CREATE INDEX "pulled_file_file_id_idx" ON "pulled_file"("file_id");

-- CreateIndex
CREATE UNIQUE INDEX "pulled_file_link_id_place_key" ON "pulled_file"("link_id", "place");

-- CreateIndex
CREATE INDEX "shown_file_mailbox_id_scheme_folder_name_idx" ON "shown_file"("mailbox_id", "scheme", "folder", "name");

-- CreateIndex
CREATE UNIQUE INDEX "mailbox_key_mailbox_id_fingerprint_key" ON "mailbox_key"("mailbox_id", "fingerprint");

-- CreateIndex
CREATE UNIQUE INDEX "connection_terminal_of_key" ON "connection"("terminal_of");

-- CreateIndex
CREATE INDEX "connection_ended_at_id_idx" ON "connection"("ended_at", "id");

-- CreateIndex
CREATE INDEX "connection_mailbox_id_id_idx" ON "connection"("mailbox_id", "id");

-- CreateIndex
CREATE INDEX "connection_address_id_idx" ON "connection"("address", "id");

-- CreateIndex
CREATE INDEX "connection_line_file_id_idx" ON "connection_line"("file_id");

-- CreateIndex
CREATE UNIQUE INDEX "sso_identity_issuer_subject_key" ON "sso_identity"("issuer", "subject");

-- CreateIndex
CREATE INDEX "search_row_kind_at_key_part_idx" ON "search_row"("kind", "at", "key", "part");

-- CreateIndex
CREATE INDEX "search_row_file_id_idx" ON "search_row"("file_id");

-- CreateIndex
CREATE INDEX "search_row_words_mailboxes_text_idx" ON "search_row" USING GIN ("words", "mailboxes", "text" gin_trgm_ops);

-- CreateIndex
CREATE UNIQUE INDEX "saved_search_owner_name_key" ON "saved_search"("owner", "name");

-- CreateIndex
CREATE UNIQUE INDEX "trade_order_key_key" ON "trade_order"("key");

-- CreateIndex
CREATE INDEX "trade_order_number_key_idx" ON "trade_order"("number_key");

-- CreateIndex
CREATE INDEX "trade_order_test_id_idx" ON "trade_order"("test", "id");

-- CreateIndex
CREATE INDEX "trade_order_buyer_id_id_idx" ON "trade_order"("buyer_id", "id");

-- CreateIndex
CREATE INDEX "trade_order_supplier_id_id_idx" ON "trade_order"("supplier_id", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_stage_id_idx" ON "trade_order"("test", "stage", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_uninvoiced_id_idx" ON "trade_order"("test", "uninvoiced", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_mismatched_id_idx" ON "trade_order"("test", "mismatched", "id");

-- CreateIndex
CREATE INDEX "trade_order_test_due_on_idx" ON "trade_order"("test", "due_on");

-- CreateIndex
CREATE INDEX "trade_order_date_idx" ON "trade_order"("date");

-- CreateIndex
CREATE INDEX "trade_document_number_key_idx" ON "trade_document"("number_key");

-- CreateIndex
CREATE INDEX "trade_document_belongs_to_idx" ON "trade_document"("belongs_to");

-- CreateIndex
CREATE INDEX "trade_document_products_idx" ON "trade_document" USING GIN ("products");

-- CreateIndex
CREATE INDEX "trade_document_pallets_idx" ON "trade_document" USING GIN ("pallets");

-- CreateIndex
CREATE UNIQUE INDEX "trade_document_file_id_position_key" ON "trade_document"("file_id", "position");

-- CreateIndex
CREATE INDEX "trade_link_document_id_idx" ON "trade_link"("document_id");

-- CreateIndex
CREATE INDEX "trade_link_key_idx" ON "trade_link"("key");

-- CreateIndex
CREATE INDEX "trade_link_order_id_idx" ON "trade_link"("order_id");

-- CreateIndex
CREATE INDEX "trade_link_waiting_id_idx" ON "trade_link"("waiting", "id");

-- CreateIndex
CREATE UNIQUE INDEX "trade_series_key_key" ON "trade_series"("key");

-- CreateIndex
CREATE INDEX "trade_series_missing_id_idx" ON "trade_series"("missing", "id");

-- CreateIndex
CREATE UNIQUE INDEX "trade_return_key_key" ON "trade_return"("key");

-- CreateIndex
CREATE INDEX "trade_return_stage_id_idx" ON "trade_return"("stage", "id");

-- CreateIndex
CREATE INDEX "trade_return_buyer_supplier_id_idx" ON "trade_return"("buyer", "supplier", "id");

-- CreateIndex
CREATE INDEX "trade_return_supplier_id_idx" ON "trade_return"("supplier", "id");

-- CreateIndex
CREATE INDEX "trade_return_number_idx" ON "trade_return"("number");

-- CreateIndex
CREATE INDEX "trade_return_rans_idx" ON "trade_return" USING GIN ("rans");

-- CreateIndex
CREATE UNIQUE INDEX "part_upload_mailbox_id_path_key" ON "part_upload"("mailbox_id", "path");

-- CreateIndex
CREATE INDEX "api_token_partner_id_idx" ON "api_token"("partner_id");

-- CreateIndex
CREATE INDEX "entry_about_idx" ON "entry"("about");

-- CreateIndex
CREATE INDEX "entry_acknowledgement_created_at_idx" ON "entry"("acknowledgement", "created_at");

-- CreateIndex
CREATE INDEX "file_purged_at_received_at_id_idx" ON "file"("purged_at", "received_at", "id");

-- CreateIndex
CREATE INDEX "user_partner_id_idx" ON "user"("partner_id");

-- AddForeignKey
ALTER TABLE "as2_partner" ADD CONSTRAINT "as2_partner_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "as2_certificate" ADD CONSTRAINT "as2_certificate_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "as2_partner"("mailbox_id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "as2_message" ADD CONSTRAINT "as2_message_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "catalogue_item" ADD CONSTRAINT "catalogue_item_supplier_id_fkey" FOREIGN KEY ("supplier_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "link" ADD CONSTRAINT "link_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "link" ADD CONSTRAINT "link_queue_id_fkey" FOREIGN KEY ("queue_id") REFERENCES "transfer_queue"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "link_site" ADD CONSTRAINT "link_site_link_id_fkey" FOREIGN KEY ("link_id") REFERENCES "link"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer" ADD CONSTRAINT "transfer_link_id_fkey" FOREIGN KEY ("link_id") REFERENCES "link"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer" ADD CONSTRAINT "transfer_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer" ADD CONSTRAINT "transfer_entry_number_fkey" FOREIGN KEY ("entry_number") REFERENCES "entry"("number") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer_attempt" ADD CONSTRAINT "transfer_attempt_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "transfer"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "transfer_piece" ADD CONSTRAINT "transfer_piece_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "transfer"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pulled_file" ADD CONSTRAINT "pulled_file_transfer_id_fkey" FOREIGN KEY ("transfer_id") REFERENCES "transfer"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox_access" ADD CONSTRAINT "mailbox_access_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox_key" ADD CONSTRAINT "mailbox_key_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "connection" ADD CONSTRAINT "connection_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "connection_line" ADD CONSTRAINT "connection_line_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "user" ADD CONSTRAINT "user_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "partner"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "authenticator" ADD CONSTRAINT "authenticator_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "user"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sso_identity" ADD CONSTRAINT "sso_identity_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "user"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_token" ADD CONSTRAINT "api_token_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "partner"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_order" ADD CONSTRAINT "trade_order_buyer_id_fkey" FOREIGN KEY ("buyer_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_order" ADD CONSTRAINT "trade_order_supplier_id_fkey" FOREIGN KEY ("supplier_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_document" ADD CONSTRAINT "trade_document_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_link" ADD CONSTRAINT "trade_link_document_id_fkey" FOREIGN KEY ("document_id") REFERENCES "trade_document"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trade_link" ADD CONSTRAINT "trade_link_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "trade_order"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "part_upload" ADD CONSTRAINT "part_upload_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sent_records" ADD CONSTRAINT "sent_records_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Seals, like events, are only ever added.
CREATE TRIGGER "seal_is_permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "seal"
    FOR EACH STATEMENT EXECUTE FUNCTION "refuse_event_change"();

-- New rows join the search backlog in their own transaction, whatever wrote them, at one small insert a statement.
CREATE FUNCTION "add_to_search_backlog"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_TABLE_NAME = 'entry' THEN
        INSERT INTO search_backlog (kind, keys) SELECT 'entry', array_agg(number) FROM added GROUP BY number / 100;
    ELSE
        INSERT INTO search_backlog (kind, keys) SELECT TG_ARGV[0]::search_kind, array_agg(id) FROM added GROUP BY id / 100;
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER "file_is_searched" AFTER INSERT ON "file" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('file');
CREATE TRIGGER "entry_is_searched" AFTER INSERT ON "entry" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"();
CREATE TRIGGER "event_is_searched" AFTER INSERT ON "event" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('event');
CREATE TRIGGER "cps_order_is_searched" AFTER INSERT ON "cps_order" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('cpsOrder');
-- An order gains identifiers with each of its documents, and a correction can do away with it.
CREATE TRIGGER "trade_order_is_searched" AFTER INSERT ON "trade_order" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('order');
CREATE TRIGGER "changed_trade_order_is_searched" AFTER UPDATE ON "trade_order" REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('order');
CREATE TRIGGER "removed_trade_order_is_searched" AFTER DELETE ON "trade_order" REFERENCING OLD TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION "add_to_search_backlog"('order');

-- What is there already is caught up with. The backlog is worked from its end, so the most wanted comes last.
INSERT INTO search_backlog (kind, keys) SELECT 'event', array_agg(id) FROM event GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'entry', array_agg(number) FROM entry WHERE file_id IS NULL GROUP BY number / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'cpsOrder', array_agg(id) FROM cps_order GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'file', array_agg(id) FROM file GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'order', array_agg(id) FROM trade_order GROUP BY id / 100 ORDER BY id / 100;
INSERT INTO search_backlog (kind, keys) SELECT 'partner', array_agg(id) FROM partner GROUP BY id / 100;

-- What happened before there were emails and webhooks is not told of now.
INSERT INTO "setting" ("key", "value")
SELECT 'followed-' || "name", json_build_object('last', "last", 'holes', '[]'::json)
FROM (SELECT 'event', max("id") FROM "event" UNION ALL SELECT 'cps_step', max("id") FROM "cps_step") AS "ends" ("name", "last")
WHERE "last" IS NOT NULL;

-- The role is compared as text, because a new enum value cannot be used in the transaction that adds it.
ALTER TABLE "user" ADD CONSTRAINT user_partner_role CHECK ((role::text = 'partner') = (partner_id IS NOT NULL));
ALTER TABLE api_token ADD CONSTRAINT api_token_partner_role CHECK ((role::text = 'partner') = (partner_id IS NOT NULL));
