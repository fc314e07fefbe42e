# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Our devices and drivers, linked with the libraries that scripts/mame/build.sh left in build/mame.

include scripts/make/common.mk

device_sources := $(shell find src/devices src/mame/host src/mame/boards -name '*.cpp')
driver_sources := $(wildcard src/mame/drivers/*.cpp)
rig_sources := $(wildcard tests/rigs/*.cpp)
objects_of = $(1:%.cpp=build/emulator/%.o)

libraries := build/libmultimaster.a build/libformats.a $(wildcard build/mame/lib/*.a)
system_libraries := $(addprefix -l,pugixml SDL2 SDL2_ttf expat jpeg z zstd FLAC utf8proc sqlite3 GL X11 Xinerama Xext \
	Xi Qt6Widgets Qt6Gui Qt6Core fontconfig freetype dw elf dl rt m pthread util)

precompiled := build/emulator/include/emu.h.gch
compile = $(CXX) -I$(dir $(precompiled)) $(mame_flags) $(OPTIMISE) $(depend)

$(precompiled): build/mame/src/emu/emu.h $(makefiles) scripts/make/emulator.mk
	$(call produce,compile,$(CXX) $(mame_flags) $(OPTIMISE) $(depend) -include emu.h -x c++-header /dev/null)

build/emulator/%.o: %.cpp $(precompiled)
	$(call produce,compile,$(compile) -c $<)

# An author's driver is compiled on every build, so that make need not understand its path. The note of its name makes
# the next build without it link again. scripts/driver/prepare.sh has gathered whatever else it needs in $(parts).
parts := $(executable).parts
ifneq ($(value USER_DRIVER),)
outside_object := $(executable).driver.o
outside_parts := $(patsubst %.cpp,%.o,$(wildcard $(parts)/files/*.cpp)) $(parts)/devices.a
outside_libraries := $(if $(wildcard $(parts)/uses-stack),-lboost_context)
endif

# GCC 12 sees an overrun that is not there in MAME's own code for a crystal.
author_flags := -I$(dir $(precompiled)) $(filter-out $(warnings),$(mame_flags)) -I$(parts)/files -Itests $(OPTIMISE) \
	$(addprefix -isystem build/mame/source/,src/lib/netlist 3rdparty 3rdparty/asio/include 3rdparty/rapidjson/include) \
	-Wall -Wno-array-bounds -Wno-stringop-overflow -Wno-sign-compare

$(executable).driver.o: FORCE $(precompiled)
	@scripts/driver/compile.sh $@ $(CXX) $(author_flags)

$(parts)/files/%.o: $(parts)/files/%.cpp $(precompiled)
	$(call produce,compile,$(CXX) $(author_flags) -w $(depend) -c $<)

$(executable).driver: FORCE
	@cmp -s $@ <<<"$$USER_DRIVER" || cat >$@ <<<"$$USER_DRIVER"

$(executable).systems.cpp: $(call objects_of,$(driver_sources)) $(outside_object) $(executable).driver
build/multimaster-rigs.systems.cpp: $(call objects_of,$(rig_sources))

%.systems.cpp: scripts/list-systems.sh
	@scripts/list-systems.sh $@ $(filter %.o,$^)

%.systems.o: %.systems.cpp $(precompiled)
	$(call produce,compile,$(compile) -c $<)

$(executable): $(call objects_of,$(driver_sources)) $(outside_object) $(outside_parts) $(executable).systems.o
build/multimaster-rigs: $(call objects_of,$(rig_sources)) build/multimaster-rigs.systems.o

# ThreadSanitizer sees all that runs on a worker thread, and what hands the work out.
threaded_sources := $(wildcard src/devices/cpu/m68000/m68000master*.cpp) src/devices/machine/workerthreads.cpp
threaded_mame := emu/devcpu osd/osdsync $(addprefix devices/cpu/m68000/,m68000 m68000-sif m68000-sip)
tsan_compile = $(CXX) $(mame_flags) -O1 -g1 -fsanitize=thread $(depend)

build/emulator/tsan/%.o: %.cpp
	$(call produce,compile,$(tsan_compile) -c $<)

build/emulator/tsan/mame/%.o: build/mame/patched/src/%.cpp
	$(call produce,compile,$(tsan_compile) -w -c $<)

build/multimaster-tsan: link_flags := -fsanitize=thread
build/multimaster-tsan: $(threaded_sources:%.cpp=build/emulator/tsan/%.o) $(threaded_mame:%=build/emulator/tsan/mame/%.o) \
	$(call objects_of,$(driver_sources) $(filter-out $(threaded_sources),$(device_sources))) $(executable).systems.o

$(executable) build/multimaster-rigs: $(call objects_of,$(device_sources))

# An author's devices.a goes first, as it may have a fuller version of MAME's memory system.
$(executable) build/multimaster-rigs build/multimaster-tsan: $(libraries)
	$(call produce,link,$(CXX) $(link_flags) -fuse-ld=mold -Xlinker --gc-sections $(filter %.o,$^) \
		-Xlinker --start-group $(filter %/devices.a,$^) $(libraries) -Xlinker --end-group $(system_libraries) $(outside_libraries))

-include $(shell find build/emulator $(parts) -name '*.d' 2>/dev/null)
