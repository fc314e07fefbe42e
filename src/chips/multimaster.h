// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Every chip and bus of libmultimaster. See docs/drivers/library.md.

#ifndef MULTIMASTER_CHIPS_MULTIMASTER_H
#define MULTIMASTER_CHIPS_MULTIMASTER_H

#define MULTIMASTER_VERSION "0.2.0"

#include "bus_activity.h"
#include "bus_memo.h"
#include "bus_monitor.h"
#include "bus_sizer.h"
#include "bus_view.h"
#include "i8289.h"
#include "i8289_bus.h"
#include "m68000_arbiter.h"
#include "mc68452.h"
#include "mc68452_bus.h"
#include "mc68452_tree.h"
#include "mc68851.h"
#include "mc68851_arbiter.h"
#include "mc68851_cpu_space.h"
#include "mc68851_inspect.h"
#include "mc68851_instruction.h"
#include "plain_bus.h"
#include "priority.h"
#include "disturbance.h"
#include "race_detector.h"
#include "race_order.h"
#include "rendezvous.h"
#include "sn74ls2001.h"
#include "sn74ls2001_bus.h"
#include "timebase.h"
#include "vme_bus.h"
#include "wave.h"

#endif // MULTIMASTER_CHIPS_MULTIMASTER_H
