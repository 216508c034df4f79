// What threads say to each other. Each piece of work has a channel of its own, whose far port the worker is sent.

import type { CoreSource } from "../core/cores";
import type { ErrorCode } from "../errors";
import type { Job, Outcome } from "../search/job";
import type { Briefing, Duty } from "../swarm/tuned/crew";
import type { Progress } from "../types";

export type Order =
  /** Run a whole search, with the helpers at the far ends of these ports. */
  | { kind: "search"; job: Job; wantsProgress: boolean; helpers: MessagePort[] }
  | { kind: "abort" }
  /** Become one subswarm of another thread's search. */
  | { kind: "join"; briefing: Briefing; source: CoreSource }
  | { kind: "duty"; duty: Duty; request: unknown };

export type Report =
  | { kind: "progress"; progress: Progress }
  | { kind: "outcome"; outcome: Outcome }
  | { kind: "reply"; reply: unknown }
  | { kind: "error"; code: ErrorCode; message: string };

/** A worker, on either platform. */
export interface Thread {
  /** Gives it new work on a port, or none. Either way it drops what it was doing. */
  assign(port: MessagePort | null): void;
  /** An idle thread does not keep the process alive. */
  setIdle(idle: boolean): void;
  stop(): void;
  onFailure: (cause: string) => void;
}
