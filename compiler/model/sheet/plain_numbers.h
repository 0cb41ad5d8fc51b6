// Most cells of a large table are plain numbers, such as 120 or 0.25. A pass
// over a column can count those in a tight loop, and look closely at the rest.

#ifndef BIJOU_COMPILER_MODEL_SHEET_PLAIN_NUMBERS_H_
#define BIJOU_COMPILER_MODEL_SHEET_PLAIN_NUMBERS_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/compiler.h"
#include "compiler/model/sheet/sheet.h"
#include "simde/x86/sse2.h"

namespace bijou::compiler {

// A plain number has no sign, no spaces, and no zeros that pad its front. Its
// cell is bare or typed.
enum class Plain {
  kNo,        // Or not known to be.
  kInteger,   // Of at most 9 digits.
  kFraction,  // With digits on both sides of its point, and 15 at most.
};

// `text` must be followed by enough readable bytes to make 16.
BIJOU_INLINE Plain PlainnessOf(std::string_view text) {
  if (text.empty() || text.size() > sizeof(simde__m128i)) return Plain::kNo;
  // This moves the digits to the ten lowest signed bytes.
  const simde__m128i moved = simde_mm_add_epi8(
      simde_mm_loadu_si128(text.data()), simde_mm_set1_epi8(0x80 - '0'));
  const uint32_t others =
      static_cast<uint32_t>(simde_mm_movemask_epi8(
          simde_mm_cmpgt_epi8(moved, simde_mm_set1_epi8(INT8_MIN + 9)))) &
      ((1U << text.size()) - 1);
  const size_t digits = std::countr_zero(others | 1U << text.size());
  if (digits == 0 || (text[0] == '0' && digits != 1)) return Plain::kNo;
  if (others == 0) return digits <= 9 ? Plain::kInteger : Plain::kNo;
  return others == 1U << digits && text[digits] == '.' &&
                 digits + 1 != text.size()
             ? Plain::kFraction
             : Plain::kNo;
}

struct SkimmedCell {
  size_t row;
  Plain plain;
  // These two are for a plain number.
  bool is_typed = false;
  std::string_view text = {};
};

// Calls function(SkimmedCell) for each row of the block, in order.
template <typename Function>
BIJOU_INLINE void SkimColumn(const SheetBlock& block, size_t column,
                             Function function) {
  const uint32_t cell = block.column_cells[column];
  const std::string_view all = block.text;
  const uint32_t* const starts = block.starts.data();
  const size_t width = block.width;
  const size_t rows = block.size();
  for (size_t row = 0, i = cell; row < rows; ++row, i += width) {
    SkimmedCell skimmed = {row, Plain::kNo};
    if (cell != SheetBlock::kAbsent &&
        starts[i] + sizeof(simde__m128i) <= all.size()) {
      skimmed.text = {all.data() + starts[i], starts[i + 1] - starts[i] - 1};
      const auto form = static_cast<CellForm>(all[starts[i + 1] - 1]);
      skimmed.is_typed = form == CellForm::kTyped;
      if (form > CellForm::kCovered || skimmed.is_typed) {
        skimmed.plain = PlainnessOf(skimmed.text);
      }
    }
    function(skimmed);
  }
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_PLAIN_NUMBERS_H_
