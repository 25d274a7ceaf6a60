// Turns pointer, wheel and key events into actions. Positions are in pixels from the middle, with y upwards.

/**
 * @typedef {object} Actions
 * @property {(dx: number, dy: number) => void} drag
 * @property {(x: number, y: number, factor: number) => void} zoom
 * @property {(position: [number, number] | null) => void} hover
 * @property {(position: [number, number]) => void} click
 */

const KEY_STEP = 60;
const CLICK_SLACK = 4;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {Record<string, number>} */
const ZOOMS = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

/** @type {(surface: HTMLElement, actions: Actions) => void} */
export function listen(surface, actions) {
  /** @type {Map<number, [number, number]>} */
  const pressed = new Map();
  let travelled = 0;
  /** @type {(event: MouseEvent) => [number, number]} */
  const positionOf = (event) => [event.offsetX - surface.clientWidth / 2, surface.clientHeight / 2 - event.offsetY];

  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, positionOf(event));
    travelled = 0;
  });
  surface.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), positionOf(event)];
    if (from) {
      const other = [...pressed.values()].find((position) => position !== from);
      const span = (/** @type {number[]} */ position) =>
        Math.hypot(position[0] - (other?.[0] ?? 0), position[1] - (other?.[1] ?? 0)) + 1;
      pressed.set(event.pointerId, to);
      travelled += Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (other) {
        actions.zoom(other[0], other[1], span(to) / span(from));
      } else {
        actions.drag(to[0] - from[0], to[1] - from[1]);
      }
    }
    actions.hover(from ? null : to);
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < CLICK_SLACK) {
      actions.click(positionOf(event));
    }
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => actions.hover(null));
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      actions.zoom(...positionOf(event), 2 ** (-event.deltaY * (event.deltaMode === 0 ? 0.003 : 0.1)));
    },
    { passive: false },
  );
  surface.addEventListener("keydown", (event) => {
    if (event.key in ARROWS) {
      actions.drag(KEY_STEP * ARROWS[event.key][0], KEY_STEP * ARROWS[event.key][1]);
    } else if (event.key in ZOOMS && !event.ctrlKey && !event.metaKey) {
      actions.zoom(0, 0, ZOOMS[event.key]);
    }
  });
}
