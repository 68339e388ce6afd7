// The page's timers, on a clock that can be put forward. A page that waits two
// seconds before it shows its menu then takes no longer than any other.

/** The most that one page's clock is put forward, and the most at a time. */
const MOST_SKIPPED_MS = 5000;
const STRIDE_MS = 250;

/** Browsers run a repeating timer no more often. */
const SHORTEST_PERIOD_MS = 4;

/** The most timers that are run at a time, since each may set another. */
const MOST_RUNS = 200;

interface Timer {
  id: number;
  due: number;
  /** Set if it repeats. */
  period?: number;
  callback: () => void;
  /** The browser's own timer, which runs it if no skip does. */
  alarm?: number;
}

const setAlarm = window.setTimeout.bind(window);
const clearAlarm = window.clearTimeout.bind(window);

/** Milliseconds since the page was opened, without those that were skipped. */
export const realNow = performance.now.bind(performance);

const timers = new Map<number, Timer>();
let lastId = 0;
let skipped = 0;
let hasStopped = false;
let isRunning = false;

/** The time as the page sees it. */
export function now(): number {
  return realNow() + skipped;
}

/** Waits in real time. */
export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setAlarm(resolve, milliseconds));
}

/** Lets other tasks run, without the least delay that a timer has. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  });
}

function arm(timer: Timer): void {
  clearAlarm(timer.alarm);
  timer.alarm = setAlarm(() => run(timer), Math.ceil(timer.due - now()));
}

function run(timer: Timer): void {
  // Only the crawler can have ended the last before its end, at the time limit.
  if (isRunning) {
    stopTime();
    return;
  }
  if (timer.period === undefined) {
    cancel(timer.id);
  } else {
    timer.due = now() + timer.period;
    arm(timer);
  }
  isRunning = true;
  try {
    timer.callback();
  } catch (error) {
    reportError(error);
  }
  isRunning = false;
}

function cancel(id: unknown): void {
  clearAlarm(timers.get(Number(id))?.alarm);
  timers.delete(Number(id));
}

/** What stands in for `setTimeout` or `setInterval`. */
function scheduler(repeats: boolean) {
  return (handler: TimerHandler, wait?: number, ...values: unknown[]) => {
    const delay = Math.max(Number(wait) || 0, 0);
    lastId += 1;
    const timer: Timer = {
      id: lastId,
      due: now() + delay,
      period: repeats ? Math.max(delay, SHORTEST_PERIOD_MS) : undefined,
      callback:
        typeof handler === "function"
          ? () => handler.apply(window, values)
          : () => setAlarm(handler),
    };
    if (!hasStopped) {
      timers.set(timer.id, timer);
      arm(timer);
    }
    return timer.id;
  };
}

function nextTimer(): Timer | undefined {
  let next: Timer | undefined;
  for (const timer of timers.values()) {
    if (!next || timer.due < next.due) {
      next = timer;
    }
  }
  return next;
}

/** How long it is until the next timer runs. */
export function untilNextTimer(): number {
  return (nextTimer()?.due ?? Number.POSITIVE_INFINITY) - now();
}

/** Whether there is a timer that the clock may still be put forward to. */
export function canSkip(): boolean {
  const left = MOST_SKIPPED_MS - skipped;
  return left > 0 && untilNextTimer() <= left;
}

/** Runs the next timer now, and those that follow it closely. */
export async function skip(): Promise<void> {
  const end = now() + untilNextTimer() + STRIDE_MS;
  for (let runs = 0; runs < MOST_RUNS && canSkip(); runs += 1) {
    const timer = nextTimer();
    if (!timer || timer.due > end) {
      break;
    }
    // A timer without delay counts too, or a chain of them would never end.
    skipped += Math.max(timer.due - now(), 1);
    run(timer);
    await nextTask();
  }
  for (const timer of timers.values()) {
    arm(timer);
  }
}

/** From now on no timer runs. */
export function stopTime(): void {
  hasStopped = true;
  for (const id of timers.keys()) {
    cancel(id);
  }
}

/** Takes over the page's timers, and the clocks that it may check them by. */
export function takeOverTime(): void {
  const realDate = Date.now;
  Date.now = () => realDate() + Math.round(skipped);
  performance.now = now;
  Object.assign(window, {
    setTimeout: scheduler(false),
    setInterval: scheduler(true),
    clearTimeout: cancel,
    clearInterval: cancel,
    Date: new Proxy(Date, {
      construct: (date, values, subclass) =>
        Reflect.construct(
          date,
          values.length > 0 ? values : [Date.now()],
          subclass,
        ),
    }),
  });
}
