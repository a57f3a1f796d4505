/** A deep hierarchy over the slow link: going down its tree, and the shortest path between two things in it. */

import type { Page } from "@playwright/test";
import type * as Api from "../../packages/js/src/clew.js";
import { clew } from "../../tests/support/programs.js";
import { go, inChromium, until } from "../support/browser.js";
import { repeated, summarise } from "../support/figures.js";
import { overSlowLink } from "../support/slow-link.js";
import type { Subject } from "../support/subject.js";

const [VISITS, LEVELS] = [3, 12];

/** The way from the largest top to a leaf. It takes the largest branch, but the second largest at one level. */
async function descend(index: string, turn = -1): Promise<string[]> {
  const way: string[] = [];
  for (;;) {
    const { items }: Api.wire.Tree = JSON.parse(await clew("tree", index, ...way.slice(-1), "--tidy", "--json"));
    const next = (items[way.length === turn ? 1 : 0] ?? items[0])?.node;
    if (!next || way.includes(next)) return way;
    way.push(next);
  }
}

export async function hierarchy(subject: Subject, ends: string[]): Promise<void> {
  const way = await descend(subject.index);
  const entities = ends.length > 0 ? ends : [...way.slice(-1), ...(await descend(subject.index, 1)).slice(-1)];
  const question = `v=2&view=paths&length=shortest${entities.map((name) => `&entity=${encodeURIComponent(name)}`).join("")}`;
  await overSlowLink(subject, async ({ url, flags, take }) => {
    const timed = async (page: Page, answer: string, act: () => Promise<unknown>) => {
      await page.waitForTimeout(500);
      take();
      return { ms: await until(page, answer, act), ...take() };
    };
    const visit = <T>(use: (page: Page) => Promise<T>) =>
      inChromium(async (page) => {
        await until(page, ".leaders", () => page.goto(url, { waitUntil: "commit" }));
        return use(page);
      }, flags);
    const levels = async (page: Page) => {
      await until(page, "[role=treeitem]", () => go(page, "v=2&view=browse"));
      return repeated(Math.min(LEVELS, way.length - 1), async (depth) => {
        const item = (level: number) => Array(level).fill("[role=treeitem]").join(" ");
        const [parent, child] = [page.locator(item(depth + 1)).first(), `${item(depth + 2)} bdi`];
        if ((await page.locator(child).count()) > 0) return [];
        return [await timed(page, child, () => parent.press("ArrowRight"))];
      });
    };
    // The first visit only lets the host compress its files.
    await visit(levels);
    summarise("a level of the tree", (await repeated(VISITS, () => visit(levels))).flat(2));
    const path = (page: Page) => timed(page, ".sentences li", () => go(page, question));
    summarise("the shortest path", await repeated(VISITS, () => visit(path)));
  });
}
