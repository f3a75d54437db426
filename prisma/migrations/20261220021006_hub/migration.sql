-- CreateEnum
CREATE TYPE "severity" AS ENUM ('error', 'warning', 'info');

-- CreateEnum
CREATE TYPE "entry_state" AS ENUM ('waiting', 'on_hold', 'picked_up', 'sent', 'pickup_failed', 'send_failed', 'aborted', 'deleted', 'expired', 'given_up');

-- CreateEnum
CREATE TYPE "hold_state" AS ENUM ('open', 'delivered', 'discarded');

-- CreateEnum
CREATE TYPE "identity_use" AS ENUM ('live', 'test');

-- CreateEnum
CREATE TYPE "role" AS ENUM ('admin', 'desk', 'auditor');

-- CreateTable
CREATE TABLE "file" (
    "id" SERIAL NOT NULL,
    "content_id" UUID NOT NULL,
    "size" BIGINT NOT NULL,
    "sha256" TEXT NOT NULL,
    "filename" TEXT NOT NULL,
    "mailbox_id" INTEGER,
    "channel" TEXT NOT NULL,
    "sent_by" TEXT NOT NULL,
    "address" TEXT,
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "addressed_to" TEXT,
    "name" TEXT,
    "reference" TEXT,
    "feedback" TEXT,
    "format" TEXT NOT NULL,
    "encoding" TEXT NOT NULL,
    "message_types" TEXT[],
    "segment_count" INTEGER NOT NULL,
    "error_count" INTEGER NOT NULL,
    "warning_count" INTEGER NOT NULL,
    "refusal" TEXT,
    "bookmarks" JSONB NOT NULL,

    CONSTRAINT "file_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "chunk" (
    "content_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "deflated" BOOLEAN NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "chunk_pkey" PRIMARY KEY ("content_id","position")
);

-- CreateTable
CREATE TABLE "upload" (
    "content_id" UUID NOT NULL,
    "touched_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "upload_pkey" PRIMARY KEY ("content_id")
);

-- CreateTable
CREATE TABLE "interchange" (
    "file_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "format" TEXT NOT NULL,
    "encoding" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "sender_qualifier" TEXT NOT NULL,
    "sender_name" TEXT NOT NULL,
    "receiver" TEXT NOT NULL,
    "receiver_qualifier" TEXT NOT NULL,
    "receiver_name" TEXT NOT NULL,
    "control" TEXT NOT NULL,
    "test" BOOLEAN NOT NULL,
    "complete" BOOLEAN NOT NULL,
    "start" BIGINT NOT NULL,
    "end" BIGINT NOT NULL,
    "offset" BIGINT NOT NULL,
    "line" INTEGER NOT NULL,
    "first_segment" INTEGER NOT NULL,
    "segment_count" INTEGER NOT NULL,
    "message_count" INTEGER NOT NULL,
    "message_types" TEXT[],
    "error_count" INTEGER NOT NULL,
    "messages" JSONB NOT NULL,
    "secrets" JSONB NOT NULL,

    CONSTRAINT "interchange_pkey" PRIMARY KEY ("file_id","position")
);

-- CreateTable
CREATE TABLE "finding" (
    "id" BIGSERIAL NOT NULL,
    "file_id" INTEGER NOT NULL,
    "severity" "severity" NOT NULL,
    "code" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "offset" BIGINT NOT NULL,
    "line" INTEGER NOT NULL,
    "segment" TEXT,
    "element" TEXT,
    "interchange" INTEGER,
    "segment_index" INTEGER,
    "element_index" INTEGER,

    CONSTRAINT "finding_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "entry" (
    "number" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "state" "entry_state" NOT NULL,
    "source" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "file_id" INTEGER,
    "interchange" INTEGER,
    "start" BIGINT NOT NULL,
    "size" BIGINT NOT NULL,
    "test" BOOLEAN NOT NULL DEFAULT false,
    "error_count" INTEGER NOT NULL DEFAULT 0,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "feedback" TEXT,
    "reload_of" INTEGER,
    "first_number" INTEGER,
    "about" INTEGER,
    "note" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "waiting_since" TIMESTAMPTZ(3),
    "completed_at" TIMESTAMPTZ(3),
    "completed_by" TEXT,

    CONSTRAINT "entry_pkey" PRIMARY KEY ("number")
);

-- CreateTable
CREATE TABLE "hold" (
    "id" SERIAL NOT NULL,
    "file_id" INTEGER NOT NULL,
    "interchange" INTEGER,
    "state" "hold_state" NOT NULL,
    "code" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "detail" JSONB NOT NULL,
    "waived" TEXT[],
    "routed_to" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "closed_at" TIMESTAMPTZ(3),
    "closed_by" TEXT,

    CONSTRAINT "hold_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stream" (
    "id" SERIAL NOT NULL,
    "key" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "format" TEXT NOT NULL,
    "test" BOOLEAN NOT NULL,
    "highest" BIGINT,

    CONSTRAINT "stream_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stream_control" (
    "stream_id" INTEGER NOT NULL,
    "control" TEXT NOT NULL,
    "file_id" INTEGER NOT NULL,

    CONSTRAINT "stream_control_pkey" PRIMARY KEY ("stream_id","control")
);

-- CreateTable
CREATE TABLE "gap" (
    "id" SERIAL NOT NULL,
    "stream_id" INTEGER NOT NULL,
    "first" BIGINT NOT NULL,
    "last" BIGINT NOT NULL,
    "file_id" INTEGER NOT NULL,
    "opened_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "gap_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "partner" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "notes" TEXT NOT NULL DEFAULT '',
    "suspended" BOOLEAN NOT NULL DEFAULT false,
    "version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "partner_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "contact" (
    "id" SERIAL NOT NULL,
    "partner_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "phone" TEXT NOT NULL,

    CONSTRAINT "contact_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "mailbox" (
    "id" SERIAL NOT NULL,
    "code" TEXT NOT NULL,
    "partner_id" INTEGER NOT NULL,
    "password_hash" TEXT NOT NULL,
    "password_set_at" TIMESTAMPTZ(3) NOT NULL,
    "retention_days" INTEGER NOT NULL,
    "hold_on_errors" BOOLEAN NOT NULL,
    "sequence_window" INTEGER NOT NULL,
    "restricted" BOOLEAN NOT NULL,
    "switcher_id" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "mailbox_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "mailbox_peer" (
    "mailbox_id" INTEGER NOT NULL,
    "peer_id" INTEGER NOT NULL,

    CONSTRAINT "mailbox_peer_pkey" PRIMARY KEY ("mailbox_id","peer_id")
);

-- CreateTable
CREATE TABLE "edi_identity" (
    "id" SERIAL NOT NULL,
    "mailbox_id" INTEGER NOT NULL,
    "value" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "qualifier" TEXT NOT NULL,
    "use" "identity_use" NOT NULL,

    CONSTRAINT "edi_identity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "user" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "password_hash" TEXT,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "last_sign_in_at" TIMESTAMPTZ(3),

    CONSTRAINT "user_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "session" (
    "id" UUID NOT NULL,
    "user_id" INTEGER NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "invitation" (
    "secret_hash" TEXT NOT NULL,
    "user_id" INTEGER,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitation_pkey" PRIMARY KEY ("secret_hash")
);

-- CreateTable
CREATE TABLE "api_token" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "secret_hash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_token_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "rate_limit" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "resets_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "rate_limit_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "setting" (
    "key" TEXT NOT NULL,
    "value" JSONB NOT NULL,

    CONSTRAINT "setting_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "event" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor_kind" TEXT NOT NULL,
    "actor_id" INTEGER,
    "actor_name" TEXT NOT NULL,
    "address" TEXT,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "file_id" INTEGER,
    "summary" TEXT NOT NULL,
    "before" JSONB,
    "after" JSONB,

    CONSTRAINT "event_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "file_content_id_key" ON "file"("content_id");

-- CreateIndex
CREATE INDEX "file_mailbox_id_id_idx" ON "file"("mailbox_id", "id");

-- CreateIndex
CREATE INDEX "file_received_at_idx" ON "file"("received_at");

-- CreateIndex
CREATE INDEX "file_sha256_idx" ON "file"("sha256");

-- CreateIndex
CREATE INDEX "interchange_control_idx" ON "interchange"("control");

-- CreateIndex
CREATE INDEX "finding_file_id_idx" ON "finding"("file_id");

-- CreateIndex
CREATE INDEX "entry_mailbox_id_completed_at_number_idx" ON "entry"("mailbox_id", "completed_at", "number");

-- CreateIndex
CREATE INDEX "entry_completed_at_number_idx" ON "entry"("completed_at", "number");

-- CreateIndex
CREATE INDEX "entry_waiting_since_idx" ON "entry"("waiting_since");

-- CreateIndex
CREATE INDEX "entry_file_id_idx" ON "entry"("file_id");

-- CreateIndex
CREATE INDEX "entry_first_number_idx" ON "entry"("first_number");

-- CreateIndex
CREATE INDEX "hold_state_id_idx" ON "hold"("state", "id");

-- CreateIndex
CREATE INDEX "hold_state_cause_idx" ON "hold"("state", "cause");

-- CreateIndex
CREATE INDEX "hold_file_id_idx" ON "hold"("file_id");

-- CreateIndex
CREATE UNIQUE INDEX "stream_key_key" ON "stream"("key");

-- CreateIndex
CREATE INDEX "gap_stream_id_idx" ON "gap"("stream_id");

-- CreateIndex
CREATE INDEX "partner_name_id_idx" ON "partner"("name", "id");

-- CreateIndex
CREATE INDEX "contact_partner_id_idx" ON "contact"("partner_id");

-- CreateIndex
CREATE UNIQUE INDEX "mailbox_code_key" ON "mailbox"("code");

-- CreateIndex
CREATE INDEX "mailbox_partner_id_idx" ON "mailbox"("partner_id");

-- CreateIndex
CREATE INDEX "mailbox_switcher_id_idx" ON "mailbox"("switcher_id");

-- CreateIndex
CREATE INDEX "edi_identity_mailbox_id_idx" ON "edi_identity"("mailbox_id");

-- CreateIndex
CREATE UNIQUE INDEX "edi_identity_key_qualifier_use_key" ON "edi_identity"("key", "qualifier", "use");

-- CreateIndex
CREATE UNIQUE INDEX "user_email_key" ON "user"("email");

-- CreateIndex
CREATE INDEX "session_user_id_idx" ON "session"("user_id");

-- CreateIndex
CREATE INDEX "invitation_user_id_idx" ON "invitation"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_token_secret_hash_key" ON "api_token"("secret_hash");

-- CreateIndex
CREATE INDEX "event_subject_id_idx" ON "event"("subject", "id");

-- CreateIndex
CREATE INDEX "event_file_id_id_idx" ON "event"("file_id", "id");

-- AddForeignKey
ALTER TABLE "file" ADD CONSTRAINT "file_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "interchange" ADD CONSTRAINT "interchange_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "finding" ADD CONSTRAINT "finding_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "entry" ADD CONSTRAINT "entry_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "entry" ADD CONSTRAINT "entry_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "hold" ADD CONSTRAINT "hold_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "file"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stream_control" ADD CONSTRAINT "stream_control_stream_id_fkey" FOREIGN KEY ("stream_id") REFERENCES "stream"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "gap" ADD CONSTRAINT "gap_stream_id_fkey" FOREIGN KEY ("stream_id") REFERENCES "stream"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "contact" ADD CONSTRAINT "contact_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "partner"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox" ADD CONSTRAINT "mailbox_partner_id_fkey" FOREIGN KEY ("partner_id") REFERENCES "partner"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox" ADD CONSTRAINT "mailbox_switcher_id_fkey" FOREIGN KEY ("switcher_id") REFERENCES "mailbox"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox_peer" ADD CONSTRAINT "mailbox_peer_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mailbox_peer" ADD CONSTRAINT "mailbox_peer_peer_id_fkey" FOREIGN KEY ("peer_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "edi_identity" ADD CONSTRAINT "edi_identity_mailbox_id_fkey" FOREIGN KEY ("mailbox_id") REFERENCES "mailbox"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "session" ADD CONSTRAINT "session_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "user"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "invitation" ADD CONSTRAINT "invitation_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "user"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Chunks are compressed before they are stored, so PostgreSQL need not try again.
ALTER TABLE "chunk" ALTER COLUMN "data" SET STORAGE EXTERNAL;

-- Events are only ever added.
CREATE FUNCTION "refuse_event_change"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'Audit events cannot be changed or removed';
END
$$;

CREATE TRIGGER "event_is_permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "event"
    FOR EACH STATEMENT EXECUTE FUNCTION "refuse_event_change"();
