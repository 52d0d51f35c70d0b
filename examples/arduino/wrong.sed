# The sketch's wrong twin talks to the chip as soon as its reset ends.
/delayMicroseconds(250)/d
