"""Play out many histories of a block at once: draw the parts' changes, then follow them upward.

Nothing here computes a probability. That is what makes a simulation a check on the exact methods.
"""

from collections import defaultdict, deque
from typing import NamedTuple

import numpy as np

from relkit.blocks import Block
from relkit.components import Component
from relkit.groups import Group
from relkit.markov import MarkovChain
from relkit.networks import Network

MAX_CHANGES = 2_000_000  # in one run, over all the parts
MAX_JUMPS = 200_000  # of one chain in one run


class Log(NamedTuple):
    """A block's histories as a table: in run `run`, from `time` on, it is `up` or not.

    Rows are in order of run and then of time, and every run has a row at time 0.
    """

    run: np.ndarray
    time: np.ndarray
    up: np.ndarray

    def changes_only(self) -> "Log":
        """Without the rows that tell nothing new."""
        news = np.append(True, (self.up[1:] != self.up[:-1]) | (self.run[1:] != self.run[:-1]))
        return Log(self.run[news], self.time[news], self.up[news])


def _merge(logs: list[Log]) -> tuple[Log, np.ndarray, np.ndarray]:
    """All the rows in order, where each came from, and which are the last at their moment."""
    run, time, up = map(np.concatenate, zip(*logs))
    moment = run + 1j * time  # complex numbers sort by their real part first
    order = np.argsort(moment, kind="stable")
    moment = moment[order]
    last = np.append(moment[1:] != moment[:-1], True)
    return Log(run[order], time[order], up[order]), order, last


def _join(pieces: list[Log]) -> Log:
    """One block's log, from pieces that follow one another in time."""
    run, time, up = map(np.concatenate, zip(*pieces))
    order = np.argsort(run, kind="stable")
    return Log(run[order], time[order], up[order])


def _at_least(k: int, logs: list[Log]) -> Log:
    """Keep a running count of the blocks that are up."""
    steps = np.concatenate([np.diff(log.up.view(np.int8), prepend=np.int8(0)) for log in logs])
    rows, order, last = _merge(logs)
    working = np.cumsum(steps[order])[last]
    return Log(rows.run[last], rows.time[last], working >= k).changes_only()


def _connected(network: Network, logs: list[Log]) -> Log:
    """Flood the network from its source at every moment at once, one bit for each moment."""
    rows, order, last = _merge(logs)
    moments = np.empty_like(order)
    moments[order] = np.cumsum(last) - last  # the number of each row's moment
    changes = np.split(moments, np.cumsum([len(log.up) for log in logs[:-1]]))
    count, slab, joined = int(last.sum()), 2**28 // len(logs), []
    for start in range(0, count, slab):  # a slab of moments at a time, to bound the memory
        size = min(slab, count - start)
        neighbours = defaultdict(list)
        for (a, b, _), log, at in zip(network.links, logs, changes):
            up = log.up.repeat(np.diff(np.clip(at - start, 0, size), append=size))
            bits = int.from_bytes(np.packbits(up).tobytes())
            neighbours[a].append((b, bits))
            neighbours[b].append((a, bits))
        length = -(-size // 8)
        reached = defaultdict(int, {network.source: (1 << 8 * length) - 1})
        queue, waiting = deque([network.source]), {network.source}
        while queue:
            waiting.remove(node := queue.popleft())
            for other, bits in neighbours[node]:
                if (more := reached[other] | reached[node] & bits) != reached[other]:
                    reached[other] = more
                    if other not in waiting:
                        waiting.add(other)
                        queue.append(other)
        sink = np.frombuffer(reached[network.sink].to_bytes(length), np.uint8)
        joined.append(np.unpackbits(sink, count=size).view(bool))
    return Log(rows.run[last], rows.time[last], np.concatenate(joined)).changes_only()


class Batch:
    """Some runs from time 0 to the horizon. Each part is drawn once, however often it appears."""

    def __init__(self, horizon: float, runs: int, random: np.random.Generator) -> None:
        self.horizon, self.runs, self.random = horizon, runs, random
        self.work = 0  # rows handled so far: a measure of time and memory
        self._drawn = 0
        self._logs: dict[Block, Log] = {}

    def log(self, block: Block) -> Log:
        if block not in self._logs:
            self._logs[block] = self._play(block)
        return self._logs[block]

    def _play(self, block: Block) -> Log:
        if isinstance(block, Component | MarkovChain):
            log = self._component(block) if isinstance(block, Component) else self._chain(block)
            self._drawn += len(log.run)
            self.work += len(log.run)
            return log
        if isinstance(block, Group):
            logs = [self.log(inner) for inner in block.blocks]
            log = _at_least(block.k, logs)
        elif isinstance(block, Network):
            logs = [self.log(inner) for _, _, inner in block.links]
            log = _connected(block, logs)
        else:
            raise TypeError(f"cannot simulate a block of type {type(block).__name__}")
        self.work += sum(len(inner.run) for inner in logs)
        return log

    def _too_long(self, limit: int) -> ValueError:
        return ValueError(
            f"one run to the horizon {self.horizon:g} would take more than {limit:,} changes of "
            "state: shorten the horizon, and ask for more runs instead"
        )

    def _component(self, part: Component) -> Log:
        """A life, a repair, a life, a repair, ... until the horizon is passed."""
        run, clock = np.arange(self.runs), np.zeros(self.runs)
        if part.probability is not None:
            return Log(run, clock, self.random.random(self.runs) < part.probability)
        assert part.life is not None
        pieces = [Log(run, clock, np.ones(self.runs, bool))]
        cycles, drawn = 1, self._drawn
        while run.size:
            size, shape = run.size * cycles, (run.size, cycles)
            spells = np.full((run.size, 2 * cycles), np.inf)
            spells[:, 0::2] = part.life.sample(size, self.random).reshape(shape)
            if part.repair is not None:
                spells[:, 1::2] = part.repair.sample(size, self.random).reshape(shape)
            times = clock[:, None] + spells.cumsum(axis=1)
            # A repair too quick to move the clock must still end after it began.
            times[:, 1::2] = np.maximum(times[:, 1::2], times[:, 0::2] * (1 + 2**-52))
            np.maximum.accumulate(times, axis=1, out=times)
            row, column = np.nonzero(inside := times <= self.horizon)
            pieces.append(Log(run[row], times[inside], column & 1 == 1))
            run, clock = run[inside[:, -1]], times[inside[:, -1], -1]
            cycles, drawn = 2 * cycles, drawn + len(row)
            if drawn > MAX_CHANGES * self.runs:
                raise self._too_long(MAX_CHANGES)
        return _join(pieces)

    def _chain(self, chain: MarkovChain) -> Log:
        """Wait an exponential time in a state, then leave by an arrow chosen by its rate."""
        number = {state: i for i, state in enumerate(chain.states)}
        arrows: list[list[tuple[int, float]]] = [[] for _ in number]
        for (a, b), rate in chain.transitions.items():
            arrows[number[a]].append((number[b], rate))
        width = max(1, *map(len, arrows))
        table = np.array([out + [(0, 0.0)] * (width - len(out)) for out in arrows])
        targets, rates = table[..., 0].astype(int), table[..., 1].cumsum(axis=1)
        up = np.array([state in chain.up for state in number])

        run, clock = np.arange(self.runs), np.zeros(self.runs)
        start = chain._start()
        state = self.random.choice([number[s] for s in start], self.runs, p=list(start.values()))
        pieces = [Log(run, clock, up[state])]
        while run.size:
            with np.errstate(divide="ignore"):  # a state with no way out is kept for ever
                wait = self.random.standard_exponential(run.size) / rates[state, -1]
            clock = np.maximum(clock + wait, clock * (1 + 2**-52))
            going = clock <= self.horizon
            run, clock, old = run[going], clock[going], state[going]
            pick = self.random.random(run.size) * rates[old, -1]
            state = targets[old, (pick[:, None] >= rates[old]).sum(axis=1)]
            changed = up[state] != up[old]
            pieces.append(Log(run[changed], clock[changed], up[state[changed]]))
            self.work += run.size // 16 + 1  # a jump takes time, but leaves no row
            # Judged by the pace so far, so that the refusal comes early.
            jumps = len(pieces)
            if jumps % 10_000 == 0 and np.any(clock < self.horizon * jumps / MAX_JUMPS):
                raise self._too_long(MAX_JUMPS)
        return _join(pieces)
