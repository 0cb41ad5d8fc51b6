// A first look at every cell of some columns, as flat text.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_SURVEY_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_SURVEY_H_

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "compiler/base/thread_pool.h"
#include "compiler/model/schema/tally.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

struct Survey {
  void Add(const SheetRow& row, size_t column);
  void Merge(const Survey& later);

  Tally tally;
  bool has_tree = false;
  bool has_brackets = false;
  bool has_padded_fraction = false;  // Such as 1.10.
  bool has_stored_number = false;
  std::optional<Example> first_text_number;  // Which a number would change.
};

// Runs on all threads.
std::vector<Survey> SurveyColumns(const Sheet& sheet,
                                  std::span<const size_t> columns,
                                  ThreadPool& pool);

// Warns if two spellings such as the versions 1.1 and 1.10 become one number.
void WarnOfTrailingZeros(const Sheet& sheet, size_t column,
                         Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_SURVEY_H_
