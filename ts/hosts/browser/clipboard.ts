/** A page that is not served securely has no `navigator.clipboard`, but may copy soon after a key or a click. */
function copyByCommand(page: Document, text: string): boolean {
  let isCopied = false;
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = true;
  };
  page.addEventListener("copy", fill, { capture: true });
  page.execCommand("copy");
  page.removeEventListener("copy", fill, { capture: true });
  return isCopied;
}

/** Resolves to whether the browser allowed it. */
export async function writeClipboard(page: Document, text: string): Promise<boolean> {
  try {
    await (page.defaultView as Window).navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByCommand(page, text);
  }
}
