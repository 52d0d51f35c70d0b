# The firmware's wrong twin takes the datasheet's 8-bit address for the 7-bit one.
s/DECODER = 0x5C/DECODER = 0xB8/
