// Protocols written twice, for us and in Promela, with the same states and one step for each action.

export interface Protocol {
  readonly name: string;
  /** With one check, which passes. */
  readonly text: string;
  /** Absent if Spin cannot be asked this. */
  readonly promela?: string;
  /** How Spin's verifier is built and run, and whether it should find an error. */
  readonly search?: 'assertions' | 'end states' | 'cycles';
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** All take the left fork first, so they can deadlock. */
export function philosophers(count: number, question: 'exclusion' | 'deadlock'): Protocol {
  const claim =
    question === 'deadlock'
      ? 'reaches deadlock'
      : 'keeps all i in 1..N: !(at(i) == eat & at(right(i)) == eat)';
  const text = `
    const N = ${count}
    def right(i) = i % N + 1
    system Table {
      var at(i in 1..N): { think, hungry, one, eat } = think
      var fork(i in 1..N): bool = false
      action wake(i in 1..N) when at(i) == think do at(i) := hungry
      action first(i in 1..N) when at(i) == hungry & !fork(i) do fork(i) := true, at(i) := one
      action second(i in 1..N) when at(i) == one & !fork(right(i)) do fork(right(i)) := true, at(i) := eat
      action put(i in 1..N) when at(i) == eat do fork(i) := false, fork(right(i)) := false, at(i) := think
    }
    check Table ${claim}`;
  const promela = `
    #define N ${count}
    #define R ((_pid + 1) % N)
    byte at[N]; bit fork[N];
    active [N] proctype philosopher() {
      do
      :: d_step { at[_pid] == 0 -> at[_pid] = 1 }
      :: d_step { at[_pid] == 1 && !fork[_pid] -> fork[_pid] = 1; at[_pid] = 2 }
      :: d_step { at[_pid] == 2 && !fork[R] -> fork[R] = 1; at[_pid] = 3;
                  assert(at[R] != 3 && at[(_pid + N - 1) % N] != 3) }
      :: d_step { at[_pid] == 3 -> fork[_pid] = 0; fork[R] = 0; at[_pid] = 0 }
      od
    }`;
  const search = question === 'deadlock' ? 'end states' : 'assertions';
  return { name: `${count} philosophers, ${question}`, text, promela, search };
}

const SCHEDULER_CLAIMS = {
  safety: 'keeps (sum i in 1..N: token(i) | holds(i)) == 1',
  liveness: 'satisfies all i in 1..N: always <L> (point & holds(i)) with traces, nonstrict',
  'interval rule': 'satisfies always (start(1) chop true chop start(1) -> <D> start(N))',
};

/** Milner's scheduler. Of liveness, Spin is asked for one cycler only, and we for all. */
export function scheduler(count: number, question: keyof typeof SCHEDULER_CLAIMS): Protocol {
  const text = `
    const N = ${count}
    system Scheduler {
      var token(i in 1..N): bool = i == 1
      var holds(i in 1..N): bool = false
      var busy(i in 1..N): bool = false
      action start(i in 1..N) when token(i) & !busy(i)
        do token(i) := false, holds(i) := true, busy(i) := true
      action pass(i in 1..N) when holds(i) do holds(i) := false, token(i % N + 1) := true
      action finish(i in 1..N) when busy(i) do busy(i) := false
    }
    check Scheduler ${SCHEDULER_CLAIMS[question]}`;
  const tokens = upTo(count).map((one) => `(token[${one}] || holds[${one}])`);
  const promela = `
    #define N ${count}
    bit token[N] = { ${upTo(count)
      .map((one) => Number(one === 0))
      .join(', ')} }; bit holds[N]; bit busy[N];
    active [N] proctype cycler() {
      do
      :: d_step { token[_pid] && !busy[_pid] -> token[_pid] = 0; holds[_pid] = 1; busy[_pid] = 1 }
      :: d_step { holds[_pid] -> holds[_pid] = 0; token[(_pid + 1) % N] = 1;
                  assert(${question === 'safety' ? `${tokens.join(' + ')} == 1` : 'true'}) }
      :: d_step { busy[_pid] -> busy[_pid] = 0 }
      od
    }
    ${question === 'liveness' ? 'ltl turn { [] <> holds[0] }' : ''}`;
  const name = `Milner's scheduler, ${count} cyclers, ${question}`;
  if (question === 'interval rule') return { name, text };
  return { name, text, promela, search: question === 'safety' ? 'assertions' : 'cycles' };
}

/** Peterson's lock for many processes, which look at each other's levels one at a time. */
export function filterLock(count: number): Protocol {
  const text = `
    const N = ${count}
    system Filter {
      var at(i in 1..N): { idle, announce, yield, scan, inside } = idle
      var rung(i in 1..N): 0..N = 0
      var seen(i in 1..N): 0..N = 0
      var level(i in 1..N): 0..N - 1 = 0
      var victim(l in 1..N - 1): 1..N = 1
      action begin(i in 1..N) when at(i) == idle do rung(i) := 1, at(i) := announce
      action climb(i in 1..N) when at(i) == announce & rung(i) < N do level(i) := rung(i), at(i) := yield
      action enter(i in 1..N) when at(i) == announce & rung(i) == N do at(i) := inside
      action defer(i in 1..N) when at(i) == yield do victim(rung(i)) := i, seen(i) := 0, at(i) := scan
      action look(i in 1..N)
        when at(i) == scan & seen(i) < N & (seen(i) + 1 == i | level(seen(i) + 1) < rung(i))
        do seen(i) := seen(i) + 1
      action next(i in 1..N) when at(i) == scan & (victim(rung(i)) != i | seen(i) == N)
        do rung(i) := rung(i) + 1, at(i) := announce
      action leave(i in 1..N) when at(i) == inside do level(i) := 0, at(i) := idle
    }
    check Filter keeps (sum i in 1..N: at(i) == inside) <= 1`;
  const promela = `
    #define N ${count}
    byte level[N]; byte victim[N]; byte inside;
    active [N] proctype process() {
      byte at, rung, seen;
      do
      :: d_step { at == 0 -> rung = 1; at = 1 }
      :: d_step { at == 1 && rung < N -> level[_pid] = rung; at = 2 }
      :: d_step { at == 1 && rung == N -> at = 4; inside++; assert(inside == 1) }
      :: d_step { at == 2 -> victim[rung] = _pid; seen = 0; at = 3 }
      :: d_step { at == 3 && seen < N && (seen == _pid || level[seen] < rung) -> seen++ }
      :: d_step { at == 3 && (victim[rung] != _pid || seen == N) -> rung++; at = 1 }
      :: d_step { at == 4 -> level[_pid] = 0; at = 0; inside-- }
      od
    }`;
  return { name: `filter lock, ${count} processes`, text, promela, search: 'assertions' };
}
