// The linked-in tables, and with them the row types of rows.fbs.

#ifndef BIJOU_TOOLS_BENCHMARK_ROWS_H_
#define BIJOU_TOOLS_BENCHMARK_ROWS_H_

#include "tools/benchmark/c_32.h"
#include "tools/benchmark/dense_1000.h"
#include "tools/benchmark/ids_100.h"
#include "tools/benchmark/ids_10000.h"
#include "tools/benchmark/ids_100_tables.h"
#include "tools/benchmark/java_50.h"
#include "tools/benchmark/names_100.h"
#include "tools/benchmark/names_10000.h"
#include "tools/benchmark/names_100_tables.h"
#include "tools/benchmark/sql_508.h"

#endif  // BIJOU_TOOLS_BENCHMARK_ROWS_H_
