#include "compiler/model/sheet/decimal_marks.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/warnings.h"
#include "compiler/model/sheet/plain_numbers.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

// Takes a mark that may stand between thousands.
bool TakeGroupMark(std::string_view& text, char point) {
  const std::string_view marks[] = {
      point == '.' ? "," : ".", " ", "'", "\u00a0", "\u202f", "\u2019"};
  for (const std::string_view mark : marks) {
    if (!text.starts_with(mark)) continue;
    text.remove_prefix(mark.size());
    return true;
  }
  return false;
}

// The plain form of a number whose decimal mark is `point`, if it is one.
std::optional<std::string> PlainNumber(std::string_view text, char point) {
  std::string plain;
  const auto take_digits = [&] {
    size_t count = 0;
    for (; !text.empty() && IsDigit(text[0]); text.remove_prefix(1), ++count) {
      plain += text[0];
    }
    return count;
  };
  const auto take = [&](std::string_view any, char as = 0) {
    if (text.empty() || any.find(text[0]) == any.npos) return false;
    plain += as != 0 ? as : text[0];
    text.remove_prefix(1);
    return true;
  };
  take("-");
  const bool starts_with_zero = text.starts_with('0');
  const size_t whole = take_digits();
  if (whole == 0 || (starts_with_zero && whole > 1)) return std::nullopt;
  while (whole <= 3 && !starts_with_zero && TakeGroupMark(text, point)) {
    if (take_digits() != 3) return std::nullopt;
  }
  if (take({&point, 1}, '.') && take_digits() == 0) return std::nullopt;
  if (take("eE") && (take("+-"), take_digits() == 0)) return std::nullopt;
  if (!text.empty()) return std::nullopt;
  return plain;
}

// Minus signs are passed over. find_first_not_of would make a call a byte.
bool HasDigitsAndOnePointAtMost(std::string_view text) {
  size_t points = 0;
  for (const char c : text) {
    if (!IsDigit(c) && c != '-' && (c != '.' || ++points > 1)) return false;
  }
  return true;
}

// How the cells of a column can be read.
struct Readings {
  Readings() = default;
  explicit Readings(NumberColumn wanted)
      : column(wanted.column),
        is_declared(wanted.is_declared),
        is_given_up(false),
        is_text(false) {}

  void AddBlock(const SheetBlock& block) {
    if (is_given_up) return;
    SkimColumn(block, column, [&](const SkimmedCell& cell) {
      if (cell.plain == Plain::kInteger ||
          (cell.plain == Plain::kFraction &&
           (cell.is_typed ? has_typed_fraction : point_only.has_value()))) {
        ++numbers;
      } else if (!is_given_up) {
        AddCell({block, cell.row});
      }
    });
  }

  void AddCell(const SheetRow& row) {
    const std::string_view text = Trim(row[column]);
    if (text.empty()) return;
    if (ParseSmallNumber(text) != kNotSmall || Add(row, text)) {
      ++numbers;
    } else if (!is_declared) {
      is_text = true;
      // Inference warns of a few words, and a schema refuses any.
      if (++words > 1 + numbers / 20) *this = Readings();
    }
  }

  bool Add(const SheetRow& row, std::string_view text) {
    if (row.Form(column) != CellForm::kBare) return false;
    if (row.IsTyped(column)) {
      has_typed_fraction |= text.find('.') != text.npos;
      return IsDigit(text.back());
    }
    // The usual case, which needs no closer look once it has been seen.
    if (point_only && HasDigitsAndOnePointAtMost(text)) return true;
    const std::optional<std::string> by_point = PlainNumber(text, '.');
    const std::optional<std::string> by_comma = PlainNumber(text, ',');
    if (!by_point && !by_comma) return false;
    if (by_point != text && !not_plain) not_plain = row;
    if (by_point != by_comma && !(by_point && by_comma)) {
      const std::string& plain = by_point ? *by_point : *by_comma;
      const bool has_groups = plain.size() != text.size();
      if (has_groups && plain.find('.') == plain.npos) {
        if (!groups_only) groups_only = row;
      } else {
        has_both_marks |= has_groups;
      }
    }
    std::optional<SheetRow>& example = !by_comma   ? point_only
                                       : !by_point ? comma_only
                                                   : either;
    if (by_point != by_comma && !example) example = row;
    return true;
  }

  // A list of ids and an IP address also have groups of three digits.
  bool MayBeLists() const {
    return !is_declared && groups_only && !has_both_marks;
  }

  bool Fits(DecimalMark mark) const {
    return is_declared ||
           (!is_text &&
            !(mark == DecimalMark::kPoint ? comma_only : point_only));
  }

  size_t column = 0;
  bool is_declared = false;
  size_t numbers = 0;
  size_t words = 0;
  bool is_given_up = true;
  bool is_text = true;
  bool has_typed_fraction = false;
  bool has_both_marks = false;  // As in 1,234.5.
  // The first cell of each sort.
  std::optional<SheetRow> point_only;
  std::optional<SheetRow> comma_only;
  std::optional<SheetRow> either;  // With two different values.
  std::optional<SheetRow> not_plain;
  std::optional<SheetRow> groups_only;  // Such as 101,102,103.
};

void Rewrite(const Sheet& sheet, const Readings& readings, DecimalMark mark) {
  const bool is_plain =
      !readings.not_plain && (mark == DecimalMark::kPoint || !readings.either);
  if (is_plain || !readings.Fits(mark)) return;
  const size_t column = readings.column;
  const auto plain_of = [&](const SheetRow& row) {
    return row.IsTyped(column)
               ? std::nullopt
               : PlainNumber(Trim(row[column]),
                             mark == DecimalMark::kPoint ? '.' : ',');
  };
  if (!readings.is_declared) {
    // A code such as "04e8" makes the column text, which must stay as it is.
    uint32_t kinds = 0;
    sheet.ForEachRow([&](const SheetRow& row) {
      kinds |= ClassifyCell(plain_of(row).value_or(std::string(row[column])));
    });
    if (TypeOfCells(kinds) == reflection::String) return;
  }
  sheet.ForEachRow([&](const SheetRow& row) {
    if (const auto plain = plain_of(row)) Sheet::Overwrite(row[column], *plain);
  });
}

// What the whole file shows, given which marks its columns prove.
struct Evidence {
  bool has_point = false;
  bool has_comma = false;
  bool has_both_marks = false;
  bool has_semicolons = false;  // Spreadsheets use them where commas are taken.
};

// Returns kPlain to leave the column as it is.
DecimalMark Decide(const Readings& readings, Evidence file,
                   Diagnostics& diagnostics) {
  const size_t column = readings.column;
  const auto refuse = [&](const SheetRow& row, std::string_view why) {
    diagnostics.Error(row.Locate(column), Quoted(row[column]), why,
                      "; choose with --decimal comma, point or plain");
    return DecimalMark::kPlain;
  };
  if (readings.is_text ||
      (readings.point_only && readings.comma_only && !file.has_semicolons)) {
    return DecimalMark::kPlain;
  }
  // "101,102" may well be a list, and text loses nothing.
  const auto keep_text = [&](const SheetRow& row) {
    diagnostics.Warning(
        Warn::kDecimalMark, row.Locate(column), Quoted(row[column]),
        " makes its column text; if it is a number, pass "
        "--decimal point or comma, and if not, --decimal plain");
    return DecimalMark::kPlain;
  };
  const auto take_as_number = [&](const SheetRow& row, DecimalMark mark) {
    diagnostics.Warning(Warn::kDecimalMark, row.Locate(column),
                        Quoted(row[column]),
                        " is read as one number; confirm that with --decimal ",
                        mark == DecimalMark::kPoint ? "point" : "comma",
                        ", or rule it out with --decimal plain");
    return mark;
  };
  if (readings.MayBeLists()) return keep_text(*readings.groups_only);
  if (readings.comma_only) {
    const bool is_usual = file.has_semicolons || readings.is_declared;
    if (is_usual && !file.has_point) {
      return readings.groups_only && !file.has_both_marks &&
                     !file.has_semicolons
                 ? take_as_number(*readings.groups_only, DecimalMark::kComma)
                 : DecimalMark::kComma;
    }
    if (!is_usual && file.has_point) return DecimalMark::kPlain;
    if (!is_usual && readings.comma_only->IsStoredAsText(column)) {
      return keep_text(*readings.comma_only);
    }
    return refuse(*readings.comma_only,
                  file.has_point
                      ? " has a decimal comma, but other numbers have a point"
                      : " may be a number with a decimal comma, or text");
  }
  if (readings.either && !readings.point_only) {
    if (file.has_semicolons && file.has_comma && !file.has_point) {
      return DecimalMark::kComma;
    }
    if ((file.has_semicolons || (readings.is_declared && readings.not_plain)) &&
        !file.has_point) {
      return refuse(*readings.either, " may have thousands or decimals");
    }
  }
  if (!readings.not_plain) return DecimalMark::kPlain;
  const SheetRow& grouped = *readings.not_plain;
  // A spreadsheet could have stored a number there.
  if (!readings.is_declared &&
      (!readings.point_only || grouped.IsStoredAsText(column))) {
    return keep_text(grouped);
  }
  return file.has_both_marks ? DecimalMark::kPoint
                             : take_as_number(grouped, DecimalMark::kPoint);
}

}  // namespace

void SettleDecimalMarks(Sheet& sheet, std::span<const NumberColumn> columns,
                        DecimalMark mark, ThreadPool& pool,
                        Diagnostics& diagnostics) {
  if (mark == DecimalMark::kPlain) return;
  std::vector<Readings> all(columns.begin(), columns.end());
  // Each thread goes through the sheet once, and reads all of its own columns
  // from a block while that is in the cache.
  const size_t tasks = std::min(pool.size(), all.size());
  pool.ForEach(tasks, [&](size_t task) {
    // Copies, as neighbours in `all` share cache lines.
    std::vector<Readings> own;
    for (size_t i = task; i < all.size(); i += tasks) own.push_back(all[i]);
    for (const SheetBlock& block : sheet.blocks()) {
      for (Readings& readings : own) readings.AddBlock(block);
    }
    for (size_t i = 0; i < own.size(); ++i) all[task + i * tasks] = own[i];
  });
  Evidence file{.has_semicolons = sheet.separator() == ';'};
  for (const Readings& readings : all) {
    if (readings.MayBeLists()) continue;
    file.has_both_marks |= readings.has_both_marks;
    file.has_point |= readings.point_only || readings.has_typed_fraction;
    file.has_comma |= readings.comma_only.has_value();
  }
  for (const Readings& readings : all) {
    const DecimalMark chosen = mark == DecimalMark::kDetect
                                   ? Decide(readings, file, diagnostics)
                                   : mark;
    if (chosen != DecimalMark::kPlain) Rewrite(sheet, readings, chosen);
  }
}

}  // namespace bijou::compiler
