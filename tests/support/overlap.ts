import type { Page } from "@playwright/test";

/** Pairs of texts that are drawn over each other. What is cut off, scrolled away or under a sheet is not drawn. */
export function overlappingTexts(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    type Box = { left: number; right: number; top: number; bottom: number };
    const meet = (a: Box, b: Box): Box => ({
      left: Math.max(a.left, b.left),
      right: Math.min(a.right, b.right),
      top: Math.max(a.top, b.top),
      bottom: Math.min(a.bottom, b.bottom),
    });
    // The boxes of two lines touch, and reach a little past their letters.
    const isArea = ({ left, right, top, bottom }: Box) => right - left > 2 && bottom - top > 4;

    const texts: { node: Node; text: string; box: Box; layer: Element | null }[] = [];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const [text, element] = [node.textContent?.trim(), node.parentElement];
      if (!text || !element?.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
      const range = new Range();
      range.selectNodeContents(node);
      let boxes: Box[] = [...range.getClientRects()];
      let layer: Element | null = null;
      for (let around: Element | null = element; around; around = around.parentElement) {
        const { overflow, position, backgroundColor } = getComputedStyle(around);
        const frame = around.getBoundingClientRect();
        if (overflow !== "visible") boxes = boxes.map((box) => meet(box, frame));
        const isSheet = ["absolute", "fixed", "sticky"].includes(position) && backgroundColor !== "rgba(0, 0, 0, 0)";
        if (isSheet) layer ??= around;
      }
      texts.push(...boxes.filter(isArea).map((box) => ({ node, text, box, layer })));
    }
    return texts.flatMap((a, at) =>
      texts
        .slice(at + 1)
        .filter((b) => a.node !== b.node && a.layer === b.layer && isArea(meet(a.box, b.box)))
        .map((b) => `“${a.text}” and “${b.text}”`),
    );
  });
}
