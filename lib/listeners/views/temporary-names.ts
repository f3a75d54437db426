/** What clients add, by themselves, to the name of an upload that is not yet whole. */
export const CLIENT_TEMPORARY = /\.(part|filepart|partial|crdownload)$|^\.in\./i;

/** Those, and what scripts commonly choose. */
export const ANY_TEMPORARY = new RegExp(
  `${CLIENT_TEMPORARY.source}|\\.(tmp|temp|upload|uploading|inprogress|incomplete|writing|\\$\\$\\$)$|~$|^[.~]|^te?mp[._-]`,
  "i",
);
