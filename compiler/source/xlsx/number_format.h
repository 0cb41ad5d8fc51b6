// Turns a spreadsheet's number into the text that its format means.

#ifndef BIJOU_COMPILER_SOURCE_XLSX_NUMBER_FORMAT_H_
#define BIJOU_COMPILER_SOURCE_XLSX_NUMBER_FORMAT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bijou::compiler {

// Only what changes a number's meaning. Rounding, units and colours do not.
struct NumberFormat {
  static NumberFormat BuiltIn(uint64_t id);
  static NumberFormat FromCode(std::string_view code);

  // Dates and times are ISO 8601. Empty if `stored` is no number. The result
  // of a formula gets the 15 digits that a spreadsheet keeps.
  std::optional<std::string> Show(std::string_view stored, bool is_computed,
                                  bool counts_from_1904) const;

  bool has_date = false;
  bool has_time = false;
  bool is_duration = false;
  size_t padded_digits = 0;  // As in "000", which shows 7 as the code 007.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_XLSX_NUMBER_FORMAT_H_
