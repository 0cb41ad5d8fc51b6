// The linked-in tables, and with them the row types of rows.fbs.

#ifndef BIJOU_TOOLS_BENCHMARK_ROWS_H_
#define BIJOU_TOOLS_BENCHMARK_ROWS_H_

#include "tools/benchmark/ids_1000000_structs.h"
#include "tools/benchmark/ids_1000000_tables.h"
#include "tools/benchmark/ids_10000_structs.h"
#include "tools/benchmark/ids_10000_tables.h"
#include "tools/benchmark/ids_100_structs.h"
#include "tools/benchmark/ids_100_tables.h"
#include "tools/benchmark/names_1000000_structs.h"
#include "tools/benchmark/names_1000000_tables.h"
#include "tools/benchmark/names_10000_structs.h"
#include "tools/benchmark/names_10000_tables.h"
#include "tools/benchmark/names_100_structs.h"
#include "tools/benchmark/names_100_tables.h"
#include "tools/benchmark/words_5000_structs.h"
#include "tools/benchmark/words_5000_tables.h"
#include "tools/benchmark/words_500_structs.h"
#include "tools/benchmark/words_500_tables.h"
#include "tools/benchmark/words_50_structs.h"
#include "tools/benchmark/words_50_tables.h"

#endif  // BIJOU_TOOLS_BENCHMARK_ROWS_H_
