// Shows a Tuning: as a table, as JSON and as a plot.

#ifndef BIJOU_COMPILER_TUNE_REPORTS_H_
#define BIJOU_COMPILER_TUNE_REPORTS_H_

#include <string>
#include <string_view>

#include "compiler/tune/tuner.h"

namespace bijou::compiler {

// It also tells an earlier plot, which may be replaced, from other pictures.
inline constexpr char kPlotTitleStart[] = "Indexes for the ";

std::string TuningTable(const Tuning& tuning);
std::string TuningJson(const Tuning& tuning);

// These need no other file. `source` names the keys.
std::string TuningSvg(const Tuning& tuning, std::string_view source);
std::string TuningHtml(const Tuning& tuning, std::string_view source);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_TUNE_REPORTS_H_
