/** What clients add, by themselves, to the name of an upload that is not yet whole. */
export const CLIENT_TEMPORARY = /\.(part|filepart|partial|crdownload)$|^\.in\./i;

const SCRIPT_TEMPORARY =
  /\.(tmp|temp|tr_|upload|uploading|inprogress|incomplete|writing|\$\$\$)$|~$|^[.~]|^te?mp[._-]/i;

/** Those, and what scripts commonly choose. */
export function isTemporaryName(name: string): boolean {
  return CLIENT_TEMPORARY.test(name) || SCRIPT_TEMPORARY.test(name);
}
