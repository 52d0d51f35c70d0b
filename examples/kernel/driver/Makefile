obj-m := small5150.o
ccflags-y := -Wno-declaration-after-statement
