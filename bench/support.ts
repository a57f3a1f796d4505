/** What the browser benchmarks share. */

import { readFile } from "node:fs/promises";
import { type Browser, chromium, type Page } from "@playwright/test";
import { chromiumPath } from "../tests/support/programs.js";

export async function inChromium<T>(use: (page: Page, browser: Browser) => Promise<T>): Promise<T> {
  const args = ["--disable-background-networking", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args });
  try {
    return await use(await browser.newPage({ viewport: { width: 1440, height: 900 } }), browser);
  } finally {
    await browser.close();
  }
}

/** The peak resident memory of the tab's process, which holds its workers too. Linux only. */
export async function peakMegabytes(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = async ({ id }: { id: number }) =>
    Number((await readFile(`/proc/${id}/status`, "utf8").catch(() => "")).match(/VmHWM:\s*(\d+)/)?.[1]) / 1000;
  return Math.max(...(await Promise.all(processInfo.filter(({ type }) => type === "renderer").map(peak))));
}

export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? Number.NaN;

/** Numbers from 0 to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = seed * 7919;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
