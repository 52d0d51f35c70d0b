"""Seeds for import: a short capture of a bus in each format."""

LISTINGS = [
    "10-10 i2c-1: Start\n20-90 i2c-1: Address write: 5C\n100-110 i2c-1: ACK\n"
    "110-190 i2c-1: Data write: 80\n200-200 i2c-1: Start repeat\n210-280 i2c-1: Address read: 5C\n"
    "300-380 i2c-1: Data read: 51\n380-390 i2c-1: NACK\n400-400 i2c-1: Stop\n",
    '{"traceEvents": [\n{"ph": "B", "ts": 2.5, "name": "Address write: B8"},\n'
    '{"ph": "B", "ts": 25.0, "name": "Data write: 03"},\n'
    '{"ph": "E", "ts": 45.0, "name": "Data write: 03"}\n]}\n',
    'name,type,start_time,duration,"ack","address","read","data"\n"I2C","start",0.1,1e-08,,,,\n'
    '"I2C","address",0.11,8.6e-05,true,0x5C,false,\n"I2C","data",0.12,8.6e-05,true,,,0x03\n'
    '"I2C","stop",0.13,1e-08,,,,\n',
    "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n-0.1,0,0xB8,0b1000 0000,Write,ACK\n"
    "0.1,1,0xB9,Q (0x51),Read,NAK\n0.2,,186,,Write,NAK\n",
    "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0x5D] + ACK\n"
    "0.2,I2C,0x03 + ACK\n",
    "a-1 [000] .... 6.3: i2c_write: i2c-0 #0 a=05c f=0000 l=1 [80]\n"
    "6.4: i2c_read: i2c-0 #1 a=05c f=0001 l=2\n6.5: i2c_reply: i2c-0 #1 a=05c f=0001 l=2 [51-50]\n"
    "6.6: i2c_result: i2c-0 n=2 ret=2\n6.7: smbus_read: i2c-0 a=05c f=0000 c=80 I2C_BLOCK_DATA\n"
    "6.8: smbus_reply: i2c-0 a=05c f=0000 c=80 I2C_BLOCK_DATA l=2 [01-51]\n"
    "6.9: smbus_result: i2c-0 a=05c f=0000 c=80 I2C_BLOCK_DATA rd res=0\n",
]


def levels() -> list[tuple[int, int]]:
    """SCL and SDA, for a write of 09h to 03h."""
    bits = [int(bit) for byte in (0xB8, 0x03, 0x09) for bit in f"{byte:08b}0"]
    return [(1, 1), (1, 0), *((scl, bit) for bit in [*bits, 0] for scl in (0, 1)), (1, 1)]


def seeds() -> list[bytes]:
    vcd = "$timescale 1 us $end $scope module top $end $var wire 1 ! scl $end\n"
    vcd += '$var wire 1 " sda $end $var wire 1 # RESETB $end $upscope $end $enddefinitions $end\n'
    raw = "Time [s],SCL,SDA\n"
    for step, (scl, sda) in enumerate(levels()):
        vcd += f'#{5 * step} {scl}! b{sda} "\n'
        raw += f"{5e-6 * step:.6f},{scl},{sda}\n"
    return [text.encode() for text in (vcd, raw, *LISTINGS)]
