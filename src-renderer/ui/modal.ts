/** The modal dialog that has the keyboard, if one is open. */
export const topDialog = (): Element | undefined => [...document.querySelectorAll('dialog:modal')].at(-1);

/**
 * Keeps a bar in sight and in reach while a modal dialog dims and disables the rest of the window: for that time it
 * moves into the dialog, as a popover. Give it a parent of its own to come back to.
 */
export function stayAboveDialogs(bar: HTMLElement): () => void {
  const home = bar.parentElement;
  const follow = (): void => {
    const dialog = topDialog();
    if (bar.parentElement === (dialog ?? home)) return;
    bar.popover = dialog ? 'manual' : null;
    (dialog ?? home)?.append(bar);
    if (dialog) bar.showPopover();
  };
  const observer = new MutationObserver(follow);
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['open'] });
  follow();
  return () => {
    observer.disconnect();
    bar.remove();
  };
}
