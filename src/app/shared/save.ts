import type { Config } from "../../study/types.js";

/** The browser needs the address until it has begun to save, in ms. */
const LINGER = 60_000;

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINGER);
}

export function saveConfig(config: Config, name: string): void {
  save(
    new File([`${JSON.stringify({ version: 1, ...config }, null, 2)}\n`], name, { type: "application/json" }),
  );
}
