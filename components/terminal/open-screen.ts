import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";

/** Lets a backspace go back over the end of a wrapped line. */
const REVERSE_WRAP = "\x1b[?45h";

/** These suit both themes. The text's colour and the ground are the page's own. */
const COLOURS = { background: "#00000000", cursor: "#6d8fe8", selectionBackground: "#6d8fe855" };

/** Tab, the palette, copying and pasting stay the browser's. */
function isTerminalsKey(terminal: Terminal, { key, ctrlKey }: KeyboardEvent): boolean {
  if (key === "Tab") return false;
  return !ctrlKey || key === "u" || (key === "c" && !terminal.hasSelection());
}

export function openScreen(host: HTMLElement): Terminal {
  const { fontFamily } = getComputedStyle(host);
  const look = { fontFamily, fontSize: 13, lineHeight: 1.25, theme: COLOURS, allowTransparency: true };
  const terminal = new Terminal({ ...look, cursorStyle: "bar", cursorWidth: 2, scrollback: 10_000 });
  const fit = new FitAddon();
  const sizes = new ResizeObserver(() => fit.fit());
  terminal.loadAddon(fit);
  terminal.loadAddon({ activate: () => sizes.observe(host), dispose: () => sizes.disconnect() });
  terminal.attachCustomKeyEventHandler((event) => isTerminalsKey(terminal, event));
  terminal.open(host);
  fit.fit();
  terminal.write(REVERSE_WRAP);
  terminal.focus();
  return terminal;
}
