import { InvalidArgumentError } from "commander";
import { plainNumber } from "../formats/plain-number";

export function parseNumber(text: string): number {
  const value = plainNumber(text.trim());
  if (Number.isNaN(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

export function parseSeconds(text: string): number {
  const value = plainNumber(text.trim());
  if (!(value >= 0)) throw new InvalidArgumentError("It must be a number of seconds, 0 or more.");
  return value;
}

export function parseThreads(text: string): number | "auto" {
  if (text === "auto") return text;
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1, or "auto".');
  return Number(text);
}
