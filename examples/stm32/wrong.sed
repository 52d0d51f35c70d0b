# The firmware's wrong twin has the codes for the start and the end of a line swapped.
s/LineStartCode = 0x80/LineStartCode = 0x9D/
s/LineEndCode = 0x9D/LineEndCode = 0x80/
