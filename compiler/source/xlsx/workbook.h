// What the sheets of an .xlsx workbook share. See ECMA-376, part 1, section 18.

#ifndef BIJOU_COMPILER_SOURCE_XLSX_WORKBOOK_H_
#define BIJOU_COMPILER_SOURCE_XLSX_WORKBOOK_H_

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/source/xlsx/number_format.h"
#include "compiler/source/xlsx/zipped_xml.h"

namespace bijou::compiler {

struct Workbook {
  struct Tab {
    std::string name;
    std::string part;
    bool is_hidden;
  };

  static absl::StatusOr<Workbook> Read(ZippedXml& archive,
                                       std::string_view path);

  std::vector<Tab> tabs;  // Those with cells, and not charts.
  std::deque<std::string> shared_strings;
  std::vector<NumberFormat> styles;
  bool counts_from_1904 = false;
  // Its writer could not compute formulas, so their results may be dummies.
  bool needs_recalculation = false;
};

// Gathers a string from its runs, without their phonetic guides.
class RichText {
 public:
  void Start(std::string_view name, const XmlHandler::Attributes& attributes);
  void End(std::string_view name, std::string_view text);

  // Reads escapes such as _x000D_, and makes each line end LF.
  static std::string Decode(std::string_view text);

  size_t size() const { return text_.size(); }
  std::string Take();

 private:
  std::string text_;
  bool is_guide_ = false;
  // For each open element, whether xml:space asks to keep spaces.
  std::vector<bool> keeps_space_ = {false};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_XLSX_WORKBOOK_H_
