import { button } from "../dom";
import type { CityMap } from "./city-map";
import { panned, toPlane, zoomed, type XY } from "./view";

/** What the visitor can do to the cities. Positions are in the map's plane. */
export interface Editor {
  readonly selected: number | undefined;
  readonly movable: boolean;
  select(city: number | undefined): void;
  add(at: XY): void;
  move(city: number, to: XY): void;
  removeSelected(): void;
}

/** In pixels: how near a city a press must be, how far it may stray and still be a click, and what a key moves. */
const MOUSE_REACH: number = 7;
const FINGER_REACH: number = 14;
const CLICK_SLOP: number = 4;
const KEY_STEP: number = 12;

const ZOOM_STEP: number = 1.5;

/** The scrolling that doubles the scale, in pixels, and the pixels in a line where a wheel counts lines. */
const WHEEL_DOUBLING: number = 300;
const WHEEL_LINE: number = 30;

const ARROWS: Partial<Record<string, XY>> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};

const pixelOf = (event: MouseEvent): XY => [event.offsetX, event.offsetY];
const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const middleOf = ({ view }: CityMap): XY => [view.width / 2, view.height / 2];

function zoom(map: CityMap, factor: number, about: XY = middleOf(map)): void {
  map.view = zoomed(map.view, factor, about);
}

/** A click selects a city. On empty ground it ends the selection, or, if there is none, adds a city. */
function click(map: CityMap, editor: Editor, pixel: XY, city: number | undefined): void {
  if (city === undefined && editor.selected === undefined) editor.add(toPlane(map.view, pixel));
  else editor.select(city);
}

function watchPointers(map: CityMap, editor: Editor): void {
  const { canvas } = map;
  const pointers = new Map<number, XY>();
  let press: { city?: number; held?: number; moved: boolean } = { moved: true };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    const reach = event.pointerType === "mouse" ? MOUSE_REACH : FINGER_REACH;
    const city = map.cityAt(pixelOf(event), reach);
    // In a crowd every press is near some city, and a drag is meant to pan, unless that city was picked first.
    const holds = editor.movable && (city === editor.selected || !map.crowded(reach));
    press = pointers.size === 1 ? { city, held: holds ? city : undefined, moved: false } : { moved: true };
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from || (!press.moved && distance(from, to) < CLICK_SLOP)) return;
    press.moved = true;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, to);
    if (press.held !== undefined) editor.move(press.held, toPlane(map.view, to));
    else if (other) zoom(map, Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), other);
    else map.view = panned(map.view, [to[0] - from[0], to[1] - from[1]]);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && !press.moved) click(map, editor, pixelOf(event), press.city);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const scrolled = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
    zoom(map, 2 ** (-scrolled / WHEEL_DOUBLING), pixelOf(event));
  }, { passive: false });
}

/** Returns whether the key means anything to the map. */
function pressKey(map: CityMap, editor: Editor, { key, shiftKey }: KeyboardEvent): boolean {
  const arrow = ARROWS[key];
  if (arrow && shiftKey && editor.selected !== undefined) {
    const [x, y] = map.positionOf(editor.selected);
    editor.move(editor.selected, toPlane(map.view, [x + arrow[0], y + arrow[1]]));
  } else if (arrow) map.view = panned(map.view, [-arrow[0], -arrow[1]]);
  else if (key === "+" || key === "=") zoom(map, ZOOM_STEP);
  else if (key === "-") zoom(map, 1 / ZOOM_STEP);
  else if (key === "0") map.fit();
  else if (key === "Enter" || key === " ") click(map, editor, middleOf(map), map.cityAt(middleOf(map), KEY_STEP));
  else if (key === "Delete" || key === "Backspace") editor.removeSelected();
  else if (key === "Escape") editor.select(undefined);
  else return false;
  return true;
}

/** Lets mouse, touch and keyboard move the map and edit its cities. */
export function watchGestures(map: CityMap, editor: Editor): void {
  watchPointers(map, editor);
  map.canvas.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && pressKey(map, editor, event)) event.preventDefault();
  });
  button("zoom-in").addEventListener("click", () => zoom(map, ZOOM_STEP));
  button("zoom-out").addEventListener("click", () => zoom(map, 1 / ZOOM_STEP));
  button("zoom-fit").addEventListener("click", () => map.fit());
}
