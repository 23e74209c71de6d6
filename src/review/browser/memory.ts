const KEY = `afsiw ${location.pathname}`;
const readers = new Map<string, () => unknown>();

function recall(): Record<string, unknown> {
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  try {
    return visit?.type === 'reload' ? JSON.parse(sessionStorage.getItem(KEY) ?? '{}') : {};
  } catch {
    // A browser that blocks storage starts from the first view each time.
    return {};
  }
}

const recalled = recall();

addEventListener('pagehide', () => {
  const now = Object.fromEntries([...readers].map(([name, read]) => [name, read()]));
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...recalled, ...now }));
  } catch {
    // As above.
  }
});

/** Carries one piece of the view across a reload: gives what `read` gave just before it. */
export function remember<Value>(name: string, read: () => Value): Value | undefined {
  readers.set(name, read);
  return recalled[name] as Value | undefined;
}
