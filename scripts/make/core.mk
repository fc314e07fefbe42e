# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The C libraries, which need no MAME.

chip_sources := $(wildcard src/chips/*.c)
format_sources := $(wildcard src/formats/*.c)

build/obj/src/chips/%.o: c_flags += -ffreestanding -fPIC -fno-semantic-interposition

# An error in a build with MAME's own makefile
build/obj/src/%.o: c_flags += -Wbad-function-cast

build/obj/%.o: %.c $(makefiles) | packages-c
	$(call produce,compile,$(CC) $(c_flags) $(OPTIMISE) $(depend) -c $<)

build/libmultimaster.a: $(chip_sources:%.c=build/obj/%.o)
build/libformats.a: $(format_sources:%.c=build/obj/%.o)

build/lib%.a:
	$(archive)

-include $(wildcard build/obj/src/*/*.d)
