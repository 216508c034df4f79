/** The element that index.html gives this id. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element #${id}`);
  return element as T;
}

export const field = (id: string): HTMLInputElement => byId(id);

export const button = (id: string): HTMLButtonElement => byId(id);

/** Every word that comes from a file reaches the page through here or the canvas, so it is never taken for markup. */
export function setText(id: string, text: string): void {
  byId(id).textContent = text;
}

export function onSubmit(id: string, action: () => void): void {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/** Does the work, and shows in the element `id` why it failed, if it did. */
export async function reportingTo(id: string, work: () => void | Promise<void>): Promise<void> {
  setText(id, "");
  try {
    await work();
  } catch (error) {
    setText(id, error instanceof Error ? error.message : String(error));
    byId(id).scrollIntoView({ block: "nearest" });
  }
}

/** The named fields of a form that are filled in. */
export function filledFields(id: string): [name: string, value: string][] {
  return [...new FormData(byId<HTMLFormElement>(id))]
    .map(([name, value]): [string, string] => [name, String(value)])
    .filter(([, value]) => value !== "");
}
