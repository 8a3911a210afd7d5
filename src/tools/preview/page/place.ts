// The page is drawn anew at each change. Whoever is reading or typing stays where they were.

/** The ids within a card repeat, or differ from one drawing to the next. */
const LANDMARK = "[id]:not(.card *)";

/** Finds what stands for an element once the page has been redrawn. */
type Finder = () => Element | undefined;

export function keepingPlace(root: HTMLElement, redraw: () => void): void {
  const restorers = [rememberScrollers(root), rememberFocus(), rememberReading(root)];
  redraw();
  for (const restore of restorers) restore();
}

/** An element without an id is known by its number among those of its tag in the nearest one that has. */
function finderOf(element: Element): Finder {
  const landmark = element.closest(LANDMARK);
  if (!landmark) return () => undefined;
  const alike = (within: Element | null): Element[] =>
    within ? [within, ...within.getElementsByTagName(element.tagName)] : [];
  const index = landmark === element ? 0 : alike(landmark).indexOf(element);
  return () => alike(document.getElementById(landmark.id))[index];
}

function rememberScrollers(root: HTMLElement): () => void {
  const scrolled = [...root.querySelectorAll("*")]
    .filter(({ scrollTop, scrollLeft }) => scrollTop !== 0 || scrollLeft !== 0)
    .map((each) => ({ find: finderOf(each), top: each.scrollTop, left: each.scrollLeft }));
  return () => scrolled.forEach(({ find, top, left }) => find()?.scrollTo({ top, left }));
}

function rememberFocus(): () => void {
  const before = document.activeElement;
  const find = before && finderOf(before);
  return () => {
    const after = find?.();
    if (before instanceof HTMLTextAreaElement && after instanceof HTMLTextAreaElement)
      after.setSelectionRange(before.selectionStart, before.selectionEnd, before.selectionDirection);
    if (after instanceof HTMLElement) after.focus({ preventScroll: true });
  };
}

/** Holds still the first of the elements being read that is still there, whatever comes or goes above it. */
function rememberReading(root: HTMLElement): () => void {
  const { scrollY } = window;
  const anchors = beingRead(root).map((each) => ({ find: finderOf(each), top: topOf(each) }));
  return () => {
    for (const { find, top } of anchors) {
      const after = find();
      if (after && isDrawn(after)) return window.scrollBy({ top: topOf(after) - top });
    }
    window.scrollTo({ top: scrollY });
  };
}

/** The focus if it is in view, and then the nearest to the middle of the window, the innermost first. */
function beingRead(root: HTMLElement): Element[] {
  const middle = window.innerHeight / 2;
  const measured = (element: Element): { element: Element; distance: number } => {
    const { top, bottom } = element.getBoundingClientRect();
    return { element, distance: Math.max(0, top - middle, middle - bottom) };
  };
  const focused = [...root.querySelectorAll("main :focus")].filter(
    (each) => measured(each).distance < middle,
  );
  // Whoever is at the very top sees the errors come.
  const landmarks = window.scrollY > 0 ? [...root.querySelectorAll(`main ${LANDMARK}`)] : [];
  const nearest = landmarks
    .filter(isDrawn)
    .reverse()
    .map(measured)
    .sort((a, b) => a.distance - b.distance);
  return [...focused, ...nearest.map(({ element }) => element)];
}

function topOf(element: Element): number {
  return element.getBoundingClientRect().top;
}

function isDrawn(element: Element): boolean {
  return !element.closest("details:not([open]) > :not(summary)");
}
