#!/usr/bin/env python3
"""Writes the simulated files beside this script. Needs only Python 3.9 or later."""

import csv
import math
from datetime import date, datetime, timedelta
from pathlib import Path
from random import Random
from statistics import NormalDist

HERE = Path(__file__).parent
SEED = 1
DAYS_A_YEAR = 252
MINUTES_A_SESSION = 390
NEW_YORK_OPEN_IN_WINTER = "14:30:00"  # UTC

# Annual volatility and first price of each symbol's ticks.
TICKED = {"SIM-A": (0.20, 100.0), "SIM-B": (0.30, 60.0)}
SESSIONS = ["2024-01-08", "2024-01-09", "2024-01-10"]
# Log returns added to the minute that ends at the given time, in UTC.
JUMPS = {
    ("SIM-A", "2024-01-09T16:00"): 0.012,
    ("SIM-A", "2024-01-10T19:00"): -0.015,
    ("SIM-B", "2024-01-10T19:00"): -0.020,
}
# A tick printed 10% too high, and corrected a second later.
BAD_PRINT = ("SIM-B", "2024-01-09T18:15")

# Beta and annual residual volatility of each symbol's daily closes.
STOCKS = {"SIM-A": (1.0, 0.12), "SIM-B": (1.3, 0.20), "SIM-C": (0.7, 0.15)}
CLOSES = 600
LAST_CLOSE = date(2024, 1, 5)


def normal(random: Random) -> float:
    """By inversion, since random() is the one draw that Python keeps the same across versions."""
    return NormalDist().inv_cdf(random.random())


def ticks(random: Random) -> list[list[str]]:
    rows = [["time", "symbol", "price"]]
    prices = {symbol: first for symbol, (_, first) in TICKED.items()}
    for session in SESSIONS:
        opening = datetime.fromisoformat(f"{session}T{NEW_YORK_OPEN_IN_WINTER}")
        for minute in range(MINUTES_A_SESSION + 1):
            time = opening + timedelta(minutes=minute)
            early = []
            on_time = []
            for symbol, (volatility, _) in TICKED.items():
                key = (symbol, time.isoformat(timespec="minutes"))
                # The opening price carries the night, which is worth an hour of trading.
                minutes = 60 if minute == 0 else 1
                deviation = volatility * math.sqrt(minutes / DAYS_A_YEAR / MINUTES_A_SESSION)
                prices[symbol] *= math.exp(deviation * normal(random) + JUMPS.get(key, 0))
                if key == BAD_PRINT:
                    early.append(tick(time - timedelta(seconds=1), symbol, 1.1 * prices[symbol]))
                on_time.append(tick(time, symbol, prices[symbol]))
            rows += early + on_time
    return rows


def tick(time: datetime, symbol: str, price: float) -> list[str]:
    return [f"{time.isoformat()}Z", symbol, f"{price:.2f}"]


def closes(random: Random) -> list[list[str]]:
    """A GARCH(1,1) index with a long-run volatility of 16%, and stocks that follow it."""
    days = (LAST_CLOSE - timedelta(days=back) for back in range(2 * CLOSES))
    weekdays = sorted(day for day in days if day.weekday() < 5)[-CLOSES:]
    alpha, beta = 0.08, 0.90
    long_run = 0.16**2 / DAYS_A_YEAR
    variance = long_run
    paths = {symbol: [] for symbol in ["SIM-INDEX", *STOCKS]}
    levels = dict.fromkeys(paths, 0.0)
    for _ in weekdays:
        market = math.sqrt(variance) * normal(random)
        variance = (1 - alpha - beta) * long_run + alpha * market**2 + beta * variance
        levels["SIM-INDEX"] += market
        for symbol, (slope, residual) in STOCKS.items():
            levels[symbol] += slope * market + residual / math.sqrt(DAYS_A_YEAR) * normal(random)
        for symbol, level in levels.items():
            paths[symbol].append(level)
    # Each path ends where its ticks begin.
    last = {"SIM-INDEX": 1000.0, "SIM-C": 40.0} | {s: first for s, (_, first) in TICKED.items()}
    return [["date", *paths]] + [
        [day.isoformat(), *(f"{last[s] * math.exp(p[i] - p[-1]):.2f}" for s, p in paths.items())]
        for i, day in enumerate(weekdays)
    ]


def write(name: str, rows: list[list[str]]) -> None:
    with open(HERE / name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    write("simulated-ticks.csv", ticks(Random(SEED)))
    write("simulated-closes.csv", closes(Random(SEED)))
