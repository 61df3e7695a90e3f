/** Lifts a graph's panel into a dialog, where the graph has its natural size. */

import { byId, html } from "./dom";

export function enableEnlarging(): void {
  const dialog = byId<HTMLDialogElement>("enlarged");
  for (const button of document.querySelectorAll<HTMLButtonElement>("button.enlarge")) {
    button.addEventListener("click", () => (dialog.open ? dialog.close() : enlarge(button, dialog)));
  }
  // A node leads to its code, which the dialog would hide.
  const closeForNode = ({ target }: Event) => {
    if (target === dialog || (target as Element).closest(".node[role=button]")) {
      dialog.close();
    }
  };
  dialog.addEventListener("click", closeForNode, { capture: true });
}

function enlarge(button: HTMLButtonElement, dialog: HTMLDialogElement): void {
  const panel = button.closest("section") as HTMLElement;
  const { textContent, ariaLabel } = button;
  const gap = html("div", { style: `flex: none; height: ${panel.offsetHeight}px` });
  panel.replaceWith(gap);
  dialog.append(panel);
  Object.assign(button, { textContent: "Close", ariaLabel: null });
  const putBack = () => {
    gap.replaceWith(panel);
    Object.assign(button, { textContent, ariaLabel });
    if (!document.activeElement?.closest("#files")) {
      button.focus();
    }
  };
  dialog.addEventListener("close", putBack, { once: true });
  dialog.showModal();
}
