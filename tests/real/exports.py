"""exports.py FORMAT: rewrites sigrok-cli's JSON trace of I2C as a program that is not to be had.

The columns are those of Saleae's I2C analyzer and its documentation, and the events those of Linux's
include/trace/events/i2c.h.
"""

import json
import sys
from dataclasses import dataclass, field


@dataclass
class Message:
    time: float
    bit: float = 0
    address: int = 0
    read: bool = False
    acks: list[bool] = field(default_factory=list)
    data: list[tuple[float, int]] = field(default_factory=list)


def transfers() -> list[list[Message]]:
    found: list[list[Message]] = []
    events = json.load(sys.stdin)["traceEvents"]
    for begin, end in zip(events[::2], events[1::2]):
        name, time = begin["name"], begin["ts"] / 1e6
        if name == "Start":
            found.append([])
        if name.startswith("Start"):
            found[-1].append(Message(time))
        message = found[-1][-1]
        if name.startswith("Address"):
            message.address, message.read = int(name[-2:], 16), "read" in name
            message.bit = (end["ts"] / 1e6 - time) / 7
        elif name.startswith("Data"):
            message.data.append((time, int(name[-2:], 16)))
        elif name.endswith("ACK"):
            message.acks.append(name == "ACK")
    return found


def table(transfer: list[Message], _: int) -> None:
    for m in transfer:
        ack = [str(ack).lower() for ack in m.acks]
        print(f'"I2C","start",{m.time:.9f},2e-08,,,,')
        read = str(m.read).lower()
        print(f'"I2C","address",{m.time:.9f},{8.5 * m.bit:e},{ack[0]},0x{m.address:02X},{read},')
        for (time, byte), answer in zip(m.data, ack[1:]):
            print(f'"I2C","data",{time:.9f},{8.5 * m.bit:e},{answer},,,0x{byte:02X}')
    print(f'"I2C","stop",{transfer[-1].time:.9f},2e-08,,,,')


def export(transfer: list[Message], packet: int) -> None:
    """Logic 1 numbers the messages, and by default shows the address with its direction bit."""
    for index, m in enumerate(transfer):
        address, way = f"0x{m.address << 1 | m.read:02X}", "Read" if m.read else "Write"
        if not m.acks[0]:
            print(f"{m.time:.15f},,{address},,{way},NAK")
        for (time, byte), ack in zip(m.data, m.acks[1:]):
            answer = "ACK" if ack else "NAK"
            print(f"{time:.15f},{2 * packet + index},{address},0x{byte:02X},{way},{answer}")


def ftrace(transfer: list[Message], _: int) -> None:
    def event(name: str, text: str) -> None:
        print(f"  kworker/0:1-9  [000] .....  {3498 + transfer[0].time:.6f}: {name}: i2c-1 {text}")

    def describe(index: int, m: Message, with_data: bool) -> str:
        data = "-".join(f"{byte:02x}" for _, byte in m.data)
        head = f"#{index} a={m.address:03x} f={m.read:04x} l={len(m.data)}"
        return f"{head} [{data}]" if with_data else head

    for index, m in enumerate(transfer):
        event("i2c_read" if m.read else "i2c_write", describe(index, m, not m.read))
    for index, m in enumerate(transfer):
        if m.read:
            event("i2c_reply", describe(index, m, True))
    event("i2c_result", f"n={len(transfer)} ret={len(transfer) if transfer[0].acks[0] else -6}")


HEADING, WRITE = {
    "table": ('name,type,start_time,duration,"ack","address","read","data"', table),
    "export": ("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK", export),
    "ftrace": ("# tracer: nop", ftrace),
}[sys.argv[1]]
print(HEADING)
for number, each in enumerate(transfers()):
    WRITE(each, number)
