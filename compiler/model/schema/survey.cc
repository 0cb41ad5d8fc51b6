#include "compiler/model/schema/survey.h"

#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/sheet/plain_numbers.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {
namespace {

std::string_view WithoutTrailingZeros(std::string_view number) {
  return number.substr(0, number.find_last_not_of('0') + 1);
}

bool IsPadded(std::string_view fraction) {
  return fraction.ends_with('0') &&
         !WithoutTrailingZeros(fraction).ends_with('.');
}

Survey SurveyBlock(const SheetBlock& block, size_t column) {
  Survey survey;
  size_t integers = 0;
  size_t fractions = 0;
  bool has_typed = false;
  SkimColumn(block, column, [&](const SkimmedCell& cell) {
    if (cell.plain == Plain::kNo) return survey.Add({block, cell.row}, column);
    has_typed |= cell.is_typed;
    if (cell.plain == Plain::kInteger) {
      ++integers;
    } else {
      ++fractions;
      if (IsPadded(cell.text)) survey.has_padded_fraction = true;
    }
  });
  survey.has_stored_number |= has_typed;
  survey.tally.numbers += integers + fractions;
  if (integers != 0) survey.tally.kinds |= CellKind::kInteger;
  if (fractions != 0) survey.tally.kinds |= CellKind::kFraction;
  return survey;
}

}  // namespace

void Survey::Add(const SheetRow& row, size_t column) {
  const std::string_view text = row[column];
  const CellForm form = row.Form(column);
  has_stored_number |= row.IsTyped(column);
  if (form == CellForm::kBare && IsSmallInteger(text)) {
    tally.kinds |= CellKind::kInteger;
    ++tally.numbers;
    return;
  }
  has_tree |= form == CellForm::kPacked || MayBeTextMacro(text);
  has_brackets |= text.starts_with('(') || text.starts_with(" (");
  if (tally.IsSurelyText()) return;

  const auto example = [&] {
    return Example::Of(row.ValueAt(column), row.Locate(column));
  };
  uint32_t kind = form == CellForm::kBare || text.empty() ? ClassifyCell(text)
                                                          : CellKind::kWord;
  if (row.IsStoredAsText(column) && WouldChangeAsNumber(text)) {
    if (!first_text_number) first_text_number = example();
    tally.kinds |= CellKind::kCode;
    return;
  }
  if (kind == CellKind::kFraction) {
    has_padded_fraction |= IsPadded(text);
  } else if ((kind & CellKind::kBeyondDouble) != 0 && row.IsTyped(column) &&
             row.is_in_spreadsheet() &&
             WithoutTrailingZeros(text).size() <=
                 kExactDigits + (text[0] == '-')) {
    // It was a double all along.
    kind &= ~CellKind::kBeyondDouble;
  }
  tally.Add(kind, text, example);
}

void Survey::Merge(const Survey& later) {
  tally.Merge(later.tally);
  has_tree |= later.has_tree;
  has_brackets |= later.has_brackets;
  has_padded_fraction |= later.has_padded_fraction;
  has_stored_number |= later.has_stored_number;
  if (!first_text_number) first_text_number = later.first_text_number;
}

std::vector<Survey> SurveyColumns(const Sheet& sheet,
                                  std::span<const size_t> columns,
                                  ThreadPool& pool) {
  std::vector<std::vector<Survey>> by_block(sheet.blocks().size());
  pool.ForEach(by_block.size(), [&](size_t block) {
    by_block[block].reserve(columns.size());
    for (const size_t column : columns) {
      by_block[block].push_back(SurveyBlock(sheet.blocks()[block], column));
    }
  });
  std::vector<Survey> all(columns.size());
  for (const std::vector<Survey>& surveys : by_block) {
    for (size_t i = 0; i < columns.size(); ++i) all[i].Merge(surveys[i]);
  }
  return all;
}

void WarnOfTrailingZeros(const Sheet& sheet, size_t column,
                         Diagnostics& diagnostics) {
  const auto fraction_of = [&](const SheetRow& row) {
    const std::string_view text = Trim(row[column]);
    const bool is_plain = !row.IsTyped(column) && text.find('.') != text.npos &&
                          FindAnyOf<'e', 'E'>(text) == text.npos;
    return is_plain ? text : std::string_view();
  };
  // Most programs give all numbers of a column the same number of decimals.
  std::optional<size_t> decimals;
  bool vary = false;
  sheet.ForEachRow([&](const SheetRow& row) {
    const std::string_view text = fraction_of(row);
    if (text.empty()) return;
    const size_t own = text.size() - text.find('.');
    vary |= own != decimals.value_or(own);
    decimals = own;
  });
  if (!vary) return;

  absl::flat_hash_map<std::string_view, std::string_view> spellings;
  sheet.ForEachRow([&](const SheetRow& row) {
    const std::string_view text = fraction_of(row);
    const std::string_view number = WithoutTrailingZeros(text);
    if (text.empty() || number.ends_with('.')) return;
    const std::string_view first =
        spellings.try_emplace(number, text).first->second;
    if (first == text) return;
    diagnostics.Warning({Warn::kTrailingZeros, sheet.columns()[column]},
                        row.Locate(column), Quoted(text), " and ",
                        Quoted(first),
                        " become the same number; if they are versions or "
                        "codes, declare the column a string with --schema");
  });
}

}  // namespace bijou::compiler
