#include "compiler/model/table/key_candidates.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_join.h"
#include "bijou/internal/hash.h"
#include "bijou/key.h"
#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/model/table/table_data.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

// A longer key would be of no use to a program.
constexpr size_t kMaxKeyParts = 8;

// Tries sets of columns until it has read its allowance of cells. Most sets
// fail within a few rows, and so cost little.
class KeyTester {
 public:
  KeyTester(const Sheet& sheet, const KeySearch& search)
      : sheet_(sheet), search_(search) {}

  // Allows each phase of the search its own share.
  void RenewAllowance() { cells_left_ = 500'000 + 8 * int64_t{Rows()}; }

  bool IsKey(std::span<const size_t> columns) {
    absl::flat_hash_map<uint64_t, uint32_t> first_rows;
    for (uint32_t ordinal = 0; ordinal < Rows(); ++ordinal) {
      if (std::binary_search(search_.overlay_starts.begin(),
                             search_.overlay_starts.end(), ordinal)) {
        first_rows.clear();
      }
      const SheetRow row = sheet_.Row(ordinal);
      const std::optional<uint64_t> hash = HashKey(row, columns);
      if (!hash || cells_left_ < 0) return false;
      const auto [first, is_new] = first_rows.try_emplace(*hash, ordinal);
      if (!is_new && !AreEqual(row, sheet_.Row(first->second))) return false;
    }
    return true;
  }

 private:
  uint32_t Rows() const { return static_cast<uint32_t>(sheet_.size()); }

  // Nothing if these cells make no key, or a poor one.
  std::optional<uint64_t> HashKey(const SheetRow& row,
                                  std::span<const size_t> columns) {
    uint64_t hash = 0;
    for (const size_t column : columns) {
      --cells_left_;
      const std::string_view cell = row[column];
      const CellForm form = row.Form(column);
      const uint32_t kind =
          form == CellForm::kBare ? ClassifyCell(cell) : CellKind::kWord;
      // A column of weights may be unique by chance.
      const bool is_poor = cell.empty() || (kind & CellKind::kFraction) != 0;
      if (form == CellForm::kNull || form == CellForm::kPacked ||
          (columns.size() == 1 ? is_poor
                               : cell.find(kTupleSeparator) != cell.npos)) {
        return std::nullopt;
      }
      std::string text((kind & CellKind::kInteger) != 0 ? Trim(cell) : cell);
      if (search_.ignore_case) text = LowerCase(text);
      hash = XXH3_64bits_withSeed(text.data(), text.size(), hash + 1);
    }
    return hash;
  }

  // Equal rows become one, whatever the key is.
  bool AreEqual(const SheetRow& a, const SheetRow& b) {
    for (size_t column = 0; column < sheet_.columns().size(); ++column) {
      --cells_left_;
      if (a[column] != b[column]) return false;
    }
    return true;
  }

  const Sheet& sheet_;
  const KeySearch& search_;
  int64_t cells_left_ = 0;
};

std::string JoinNames(std::span<const std::string> names,
                      std::span<const size_t> columns) {
  return absl::StrJoin(columns, ",", [&](std::string* out, size_t column) {
    *out += names[column];
  });
}

bool AreSame(std::span<const size_t> a, std::span<const size_t> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end());
}

// The value of --key that names these columns.
std::string KeyFlagValue(const Sheet& sheet, std::span<const size_t> columns) {
  // A heading may be empty, hold a comma or repeat. A field's name does not.
  std::string headings = JoinNames(sheet.columns(), columns);
  const auto named = FindKeyColumns(sheet, headings);
  if (!headings.empty() && named.ok() && AreSame(*named, columns)) {
    return headings;
  }
  return JoinNames(FieldNames(sheet.columns(), ""), columns);
}

}  // namespace

std::vector<size_t> FindKeyCandidate(const Sheet& sheet,
                                     const KeySearch& search) {
  const size_t width = sheet.columns().size();
  KeyTester tester(sheet, search);
  tester.RenewAllowance();
  for (size_t column = 0; column < width; ++column) {
    if (tester.IsKey({&column, 1})) return {column};
  }
  tester.RenewAllowance();
  std::vector<size_t> leading = {0};
  while (leading.size() < std::min(width, kMaxKeyParts)) {
    leading.push_back(leading.size());
    if (tester.IsKey(leading)) return leading;
  }
  return {};
}

std::string AdviseOnKey(const Sheet& sheet, std::span<const size_t> current,
                        const KeySearch& search) {
  constexpr std::string_view kOtherWay =
      ", or choose among the rows with --duplicates first or last";
  const std::vector<size_t> columns = FindKeyCandidate(sheet, search);
  // Cells that differ may still be one key, as 0A and a are in base 16.
  if (columns.empty() || AreSame(columns, current)) {
    return Cat("name the columns that make a key with --key COL,COL",
               kOtherWay);
  }
  const std::string value = KeyFlagValue(sheet, columns);
  return Cat("tell them apart with --key ",
             IsQualifiedName(value, ",") ? value : Quoted(value), kOtherWay);
}

}  // namespace bijou::compiler
