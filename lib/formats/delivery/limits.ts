/** The longest record that the mailbox guides allow, in bytes. */
export const MAX_RECORD_LENGTH = 32_760;
